package dev.satchel.synthesis;

import dev.satchel.base.Json;
import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.gate.Gate;
import dev.satchel.model.Checked;
import dev.satchel.model.Model;
import dev.satchel.model.Runs;
import dev.satchel.plan.Change;
import dev.satchel.plan.Plan;
import java.io.IOException;
import java.util.List;

/**
 * What the CI job made of one file. Nobody watches the job, so a failure is a plan too: it commits the report.
 *
 * @param outcome {@code done}, {@code rejected} or {@code failed}
 * @param message why, unless it is done
 */
public record JobRun(String outcome, String message, Plan plan) {

    /** Whether the job has work on the file. One whose last run failed is tried again. */
    public static boolean isDue(Instructions file, boolean anew) throws IOException {
        Standing.State state = file.standing().state();
        return !file.isEncrypted() && (anew || state == Standing.State.WAITING || state == Standing.State.FAILED);
    }

    public static JobRun on(Instructions file, Progress progress, boolean anew) throws IOException {
        try {
            Model model = new Model(file.store(), progress, false, anew);
            byte[] bytes = file.bytes();
            Synthesized result = file.join(model, List.of())
                    .orElse(new Synthesized(Change.of(file.path(), bytes, bytes), List.of(), 0));
            return new JobRun("done", "", file.plan(result, model, List.of()));
        } catch (Checked.Rejected e) {
            return failure(file, "rejected", String.valueOf(e.getMessage()));
        } catch (SatchelException e) {
            if (e.kind() == SatchelException.Kind.CANCELLED) {
                throw e;
            }
            return failure(file, "failed", e.getMessage());
        }
    }

    private static JobRun failure(Instructions file, String outcome, String why) throws IOException {
        String message = new Gate(file.store()).mask(why);
        String summary = "report the synthesis of " + file.path() + " as " + outcome;
        Runs.Run last = file.standing().run();
        if (last != null && message.equals(last.details().get("message"))) {
            return new JobRun(outcome, message, Plan.of(summary));
        }
        Change report = file.report(outcome, file.bytes(), Json.object("message", message));
        return new JobRun(outcome, message, Plan.of(summary, report));
    }
}
