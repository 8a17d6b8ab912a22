package dev.satchel.commands.model;

import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.commands.DiffView;
import dev.satchel.commands.Plans;
import dev.satchel.console.Style;
import dev.satchel.model.Model;
import dev.satchel.model.Runs;
import dev.satchel.model.Unsent;
import dev.satchel.plan.Change;
import dev.satchel.plan.Plan;
import dev.satchel.synthesis.Instructions;
import dev.satchel.synthesis.JobRun;
import dev.satchel.synthesis.Synthesized;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** {@code synthesize}: one CLAUDE.md from several versions, or a first one. */
public final class SynthesizeCommand implements Action {
    private static final Option PROJECT = Option.text("project", "NAME", "A project's CLAUDE.md, and not your own");
    private static final Option CONVERSATIONS =
            Option.flag("conversations", "For a first one, also send what you typed in the last 30 days");
    private static final Option JOB =
            Option.flag("job", "Every CLAUDE.md, unasked, with a report for `status`; for CI");

    @Override
    public Spec spec() {
        return new Spec("synthesize", "Have a model make one CLAUDE.md of several versions, or write a first one")
                .answers("`path`, `outcome`, `diff`, `applied`, and as `distill` from `unverified[]` on")
                .takesMany("FILE", Values.FILE, false)
                .with(PROJECT, CONVERSATIONS, JOB, Asking.FORCE, Option.DRY_RUN)
                .explained("It joins what your devices wrote into the store's CLAUDE.md, and any FILE. Where there is"
                        + " none, it writes one from your memories. It shows the result and asks; --yes applies it.")
                .like("--dry-run", "", "~/old-laptop/CLAUDE.md", "--project shop");
    }

    @Override
    public void run(Call call) throws IOException {
        if (call.has(JOB)) {
            call.oneOf(JOB, PROJECT);
            call.oneOf(JOB, CONVERSATIONS);
            if (!call.arguments().isEmpty()) {
                throw SatchelException.usage("--job takes no FILE.", "It works on every CLAUDE.md of the store.");
            }
            if (call.isDryRun()) {
                Asking.run(call, model -> previewJob(call, model));
            } else {
                runJob(call);
            }
            return;
        }
        Instructions file = Instructions.of(call.store(), call.value(PROJECT).orElse(""));
        List<Path> versions =
                call.arguments().stream().map(call.environment()::path).toList();
        if (call.has(CONVERSATIONS) && !(versions.isEmpty() && file.isBlank())) {
            throw SatchelException.usage(
                    "--conversations is for a first CLAUDE.md, and there is one already.", "Leave the option out.");
        }
        call.field("path", file.path());
        Asking.run(call, model -> {
            List<String> digests = file.digests(model, versions);
            Optional<Runs.Run> last = model.asksAnew() || file.isBlank() ? Optional.empty() : file.doneBefore(digests);
            if (last.isPresent()) {
                unchanged(
                        call,
                        "This text of " + file.path() + " was synthesised on "
                                + last.get().device());
                return;
            }
            Optional<Synthesized> result = versions.isEmpty() && file.isBlank()
                    ? Optional.of(file.first(model, call.has(CONVERSATIONS)))
                    : file.join(model, versions);
            if (result.isEmpty()) {
                unchanged(call, file.path() + " has only one version");
                return;
            }
            Change change = result.get().change();
            Asking.doubts(call, result.get().unverified());
            boolean applied = Asking.offer(
                    call,
                    file.plan(result.get(), model, digests),
                    change.changesNothing() ? List.of() : List.of(change));
            call.field("outcome", applied ? "done" : "proposed");
            if (applied) {
                call.done(
                        change.changesNothing()
                                ? "Nothing in " + file.path() + " needed joining."
                                : "Wrote " + file.path() + ". `satchel undo` reverses this.");
                if (change.before() == null && !call.reply().isJson()) {
                    call.hint("A sync gives it to Claude Code once `satchel link "
                            + (call.has(PROJECT) ? "PATH" : "claude") + "` has been run.");
                }
            }
        });
    }

    private static void unchanged(Call call, String why) {
        call.field("outcome", "unchanged").say(why + ", so nothing was sent. --force asks anyway.");
    }

    private static void previewJob(Call call, Model model) throws IOException {
        List<Unsent> unsent = new ArrayList<>();
        List<Change> changes = new ArrayList<>();
        for (Instructions file : Instructions.all(call.store())) {
            try {
                if (JobRun.isDue(file, model.asksAnew())) {
                    file.join(model, List.of()).ifPresent(result -> changes.add(result.change()));
                }
            } catch (Unsent more) {
                unsent.add(more);
            }
        }
        if (!unsent.isEmpty()) {
            throw unsent.stream().reduce(Unsent::and).orElseThrow();
        }
        Plans.show(call, Plan.of("synthesize", changes.toArray(Change[]::new)));
    }

    private static void runJob(Call call) throws IOException {
        List<Object> files = new ArrayList<>();
        call.field("files", files);
        for (Instructions file : Instructions.all(call.store())) {
            if (!JobRun.isDue(file, call.has(Asking.FORCE))) {
                continue;
            }
            JobRun done = JobRun.on(file, call.progress(), call.has(Asking.FORCE));
            call.say(file.path() + ": " + done.outcome(), Style.STRONG);
            for (Change change : Plans.apply(call, done::plan).changes()) {
                if (change.path().equals(file.path())) {
                    DiffView.print(call, change);
                }
            }
            files.add(Json.object("path", file.path(), "outcome", done.outcome()));
            if (!done.outcome().equals("done")) {
                call.reply()
                        .fail(SatchelException.failed(done.message(), "`satchel status` shows this on each device."));
            }
        }
        if (files.isEmpty()) {
            call.say("No CLAUDE.md has changed, so nothing was sent.");
        }
    }
}
