package dev.satchel.service;

import dev.satchel.command.Call;
import dev.satchel.commands.Plans;
import dev.satchel.console.Style;
import dev.satchel.plan.Change;
import dev.satchel.plan.Plan;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** Shows steps, and unless this is a dry run carries them out. */
final class StepRunner {
    private StepRunner() {}

    /** Says whether there was anything to do. */
    static boolean run(Call call, String summary, List<Steps> all) throws IOException {
        List<Steps.Step> before =
                all.stream().flatMap(steps -> steps.before().stream()).toList();
        List<Change> files =
                all.stream().flatMap(steps -> steps.files().stream()).toList();
        List<Steps.Step> after =
                all.stream().flatMap(steps -> steps.after().stream()).toList();
        List<Steps.Step> commands =
                Stream.concat(before.stream(), after.stream()).toList();
        boolean changes = !all.stream().allMatch(Steps::isEmpty);
        call.field("changed", changes)
                .list("commands", commands, Steps.Step::command)
                .field(
                        "crontab",
                        commands.stream().flatMap(step -> step.edits().stream()).toList());
        Plan plan = new Plan(summary, files, List.of());
        if (call.isDryRun()) {
            run(call, commands);
            Plans.show(call, plan);
        } else {
            run(call, before);
            Plans.applyOutside(call, plan, 0);
            run(call, after);
        }
        return changes;
    }

    private static void run(Call call, List<Steps.Step> steps) throws IOException {
        for (Steps.Step step : steps) {
            call.say((call.isDryRun() ? "Would run " : "Running ") + step.command(), Style.STRONG);
            step.edits().forEach(line -> call.say(line, line.startsWith("+") ? Style.GOOD : Style.BAD));
            if (!call.isDryRun()) {
                step.run();
            }
        }
    }
}
