package dev.satchel.synthesis;

import dev.satchel.base.Json;
import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.gate.Gate;
import dev.satchel.model.Checked;
import dev.satchel.model.Model;
import dev.satchel.model.Runs;
import dev.satchel.model.Shelf;
import dev.satchel.plan.Change;
import dev.satchel.plan.Plan;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What the CI job made of one file. Nobody watches the job, so a failure is a plan too: it commits the report.
 *
 * @param outcome {@code done}, {@code rejected} or {@code failed}
 * @param message why, unless it is done
 */
public record JobRun(String outcome, String message, Plan plan) {

    /** Empty if the file is as the last run left it, or is encrypted. One whose last run failed is tried again. */
    public static Optional<JobRun> on(Instructions file, Progress progress, boolean anew) throws IOException {
        Optional<Runs.Run> last = file.lastRun();
        if (file.isEncrypted()
                || (!anew && last.filter(run -> !run.outcome().equals("failed")).isPresent())) {
            return Optional.empty();
        }
        try {
            Model model = new Model(file.store(), progress, false, anew);
            byte[] bytes = file.bytes();
            Synthesized result = file.join(model, List.of())
                    .orElse(new Synthesized(Change.of(file.path(), bytes, bytes), List.of()));
            return Optional.of(new JobRun("done", "", file.plan(result, model)));
        } catch (Checked.Rejected e) {
            return Optional.of(failure(file, "rejected", String.valueOf(e.getMessage()), last));
        } catch (SatchelException e) {
            if (e.kind() == SatchelException.Kind.CANCELLED) {
                throw e;
            }
            return Optional.of(failure(file, "failed", e.getMessage(), last));
        }
    }

    private static JobRun failure(Instructions file, String outcome, String why, Optional<Runs.Run> last)
            throws IOException {
        String message = new Gate(file.store()).mask(why);
        String summary = "report the synthesis of " + file.path() + " as " + outcome;
        // A second report of one failure would be a push, which may start the job again.
        if (last.filter(run -> run.outcome().equals(outcome)).isPresent()) {
            return new JobRun(outcome, message, Plan.of(summary));
        }
        Runs.Run run = file.run(outcome, file.bytes(), Json.object("message", message));
        Change report = new Runs(Shelf.of(file.store().folder())).recording(Map.of(file.path(), run));
        return new JobRun(outcome, message, Plan.of(summary, report));
    }
}
