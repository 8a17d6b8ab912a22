package dev.satchel.commands.memory;

import dev.satchel.base.SatchelException;
import dev.satchel.briefing.CoreBudget;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.commands.Fields;
import dev.satchel.commands.Plans;
import dev.satchel.commands.UserEditor;
import dev.satchel.commit.Editor;
import dev.satchel.edit.Draft;
import dev.satchel.edit.Lookup;
import dev.satchel.edit.Moves;
import dev.satchel.edit.Revision;
import dev.satchel.files.PathRules;
import dev.satchel.memory.Memory;
import dev.satchel.memory.Tier;
import dev.satchel.plan.Change;
import dev.satchel.plan.Plan;
import dev.satchel.store.Store;
import dev.satchel.text.Text;
import dev.satchel.text.Words;
import java.io.IOException;
import java.util.Set;
import java.util.stream.Stream;

/** {@code edit}: changes a memory in the user's editor, or by options. */
public final class EditCommand implements Action {
    private static final Option TEXT = Option.text("text", "TEXT", "Replace the body, and keep the frontmatter");
    private static final Option APPEND = Option.text("append", "TEXT", "Add this at the end");

    @Override
    public Spec spec() {
        return new Spec("edit", "Change a memory")
                .answers("`path`")
                .takes("NAME", Values.MEMORY)
                .with(TEXT, APPEND, Fields.DESCRIPTION, Option.DRY_RUN)
                .explained(
                        "Without options it opens VISUAL or EDITOR. What others change meanwhile is merged with your edit.")
                .like("deploy", "deploy --append '- Tag the release first.'");
    }

    @Override
    public void run(Call call) throws IOException {
        Store store = call.store();
        String path = Lookup.path(store, call.argument(0));
        store.requireOwn(path);
        call.reply().field("path", path);
        byte[] before = store.folder().read(path);
        if (before == null
                || Text.isBinary(before)
                || Memory.parse(path, before).isLocked()) {
            throw SatchelException.failed(
                    path + " is not text that this device can read.",
                    "If it is encrypted, run `satchel key import FILE`.");
        }
        String summary = "edit " + PathRules.stem(path);
        if (Stream.of(TEXT, APPEND, Fields.DESCRIPTION).noneMatch(call::has)) {
            UserEditor.edit(
                    call,
                    PathRules.fileName(path),
                    before,
                    saved -> apply(
                            call, path, () -> Plan.of(summary, Change.of(Moves.placeNow(store, path), before, saved))));
            return;
        }
        Revision revision = new Revision(
                call.value(TEXT).orElse(null),
                call.values(APPEND),
                call.value(Fields.DESCRIPTION).orElse(null));
        apply(call, path, () -> {
            Draft draft = new Draft(store);
            if (!draft.edit(path, revision::applyTo)) {
                throw SatchelException.failed(
                        "The encoding of " + path + " is in doubt, so it was left as it is.",
                        "Save it as UTF-8 in your editor.");
            }
            return draft.plan(summary);
        });
    }

    private static void apply(Call call, String path, Editor.Planner planner) throws IOException {
        Set<String> saved = Plans.apply(call, planner).paths();
        boolean changed = !saved.isEmpty();
        saved.forEach(place -> call.reply().field("path", place));
        call.done(changed ? "Saved " + Words.some(saved, 1) + "." : "Nothing changed.");
        if (changed && Tier.CORE.holds(path) && !call.isDryRun()) {
            CoreBudget.problem(call.store()).ifPresent(call.reply()::warn);
        }
    }
}
