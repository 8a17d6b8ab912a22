package dev.satchel.commands.transfer;

import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Failures;
import dev.satchel.command.Option;
import dev.satchel.command.Reply;
import dev.satchel.command.ShellWords;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.commands.Holds;
import dev.satchel.commands.Plans;
import dev.satchel.commands.Skips;
import dev.satchel.commands.model.Proposals;
import dev.satchel.console.Style;
import dev.satchel.gate.Gate;
import dev.satchel.gate.Hold;
import dev.satchel.internal.handlers.JsonViews;
import dev.satchel.plan.Change;
import dev.satchel.store.Store;
import dev.satchel.text.Words;
import dev.satchel.transfer.Copy;
import dev.satchel.transfer.Selection;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** {@code copy}: takes the toolkit, or what is named, through the wall to other stores. */
public final class CopyCommand implements Action {
    private static final Option TO =
            new Option("to", "STORE", Values.STORE, "A target, by name or folder; more may follow");
    private static final Option INCLUDE =
            Option.text("include", "PATH", "Also this folder, tier or memory; may be repeated");
    private static final Option ALL = Option.flag("all", "Also memories, notes, projects and workspaces");
    private static final Option UPDATE = Option.flag("update", "Give files that differ this store's text and name");
    private static final Option DELETE =
            Option.flag("delete", "Delete what only the target has, within what is copied");

    @Override
    public Spec spec() {
        return new Spec("copy", "Copy the toolkit, or what is named, to other stores")
                .answers(
                        "`targets[]{store,outcome,created,updated,renamed,deleted,same,differs,extra,operation,changes}`")
                .takesMany("STORE", Values.STORE, false)
                .with(TO, INCLUDE, Choices.ONLY, ALL, UPDATE, DELETE, Proposals.PROPOSE, Option.DRY_RUN)
                .explained("It only creates files, unless told to update or delete. A renamed file is known by its name"
                        + " or its content. A target that fails is left as it was, and the others go on.")
                .like("--to work", "--to work client --update --dry-run", "--to work --only memory/domain/git.md");
    }

    @Override
    public void run(Call call) throws IOException {
        Set<String> targets = new LinkedHashSet<>();
        for (String typed : call.values(TO)) {
            targets.addAll(
                    Store.existsAt(call.environment().path(typed)) ? List.of(typed) : Choices.words(List.of(typed)));
        }
        if (targets.isEmpty()) {
            throw SatchelException.usage("`copy` needs --to STORE.", "`satchel stores` lists the stores.");
        }
        for (String word : call.arguments()) {
            requireNoContent(call, word);
            targets.add(word);
        }
        call.oneOf(ALL, Choices.ONLY);
        Selection selection = Choices.selection(call, call.has(ALL) ? Selection.ALL_CONTENT : Selection.TOOLKIT)
                .and(Selection.of(call.store(), Choices.words(call.values(INCLUDE))));
        Proposals.Renames renames = new Proposals.Renames();
        Copy copy = new Copy(
                call.store(),
                new Copy.Options(selection, call.has(UPDATE), call.has(DELETE), call.has(Option.YES), renames),
                call.progress());
        List<Map<String, Object>> results = new ArrayList<>();
        List<SatchelException> failures = new ArrayList<>();
        call.field("dryRun", call.isDryRun()).field("targets", results);
        for (String name : targets) {
            Map<String, Object> result = Json.object("store", name);
            results.add(result);
            try (Store target = call.stores().open(name)) {
                if (!call.has(Proposals.PROPOSE) || renames.settle(call, copy, target, result)) {
                    copyTo(call, copy, target, result);
                }
            } catch (IOException | SatchelException e) {
                SatchelException failure = Failures.explain(e, call.environment());
                result.putAll(Json.object("outcome", "failed", "error", failure.getMessage(), "hint", failure.hint()));
                failures.add(
                        new SatchelException(failure.kind(), name + ": " + failure.getMessage(), failure.hint(), e));
                if (failure.kind() == SatchelException.Kind.CANCELLED) {
                    break;
                }
            }
        }
        Skips.report(call, copy.skipped());
        Holds.report(call, copy.holds());
        if (copy.size() == 0 && copy.holds().isEmpty() && failures.isEmpty()) {
            call.hint("This store has nothing in " + selection + ". `--include memory` copies memories too.");
        }
        if (call.isDryRun()) {
            call.say("Dry run: nothing was changed.");
        }
        failures.forEach(call.reply()::fail);
    }

    /** In {@code copy git-habits --to work}, the word would count as one more target, and work would get the toolkit. */
    private static void requireNoContent(Call call, String word) throws IOException {
        boolean isStore = Store.existsAt(call.environment().path(word))
                || call.stores().all().stream().anyMatch(store -> store.name().equalsIgnoreCase(word));
        if (!isStore && Selection.names(call.store(), word)) {
            throw SatchelException.usage(
                    "`" + word + "` is a part of this store, and no store to copy to.",
                    "Write `--only " + ShellWords.quote(word) + "` to copy it.");
        }
    }

    private static void copyTo(Call call, Copy copy, Store target, Map<String, Object> json) throws IOException {
        Copy.Result result = call.isDryRun() ? null : copy.applyTo(target);
        Copy.Difference difference = result == null ? copy.compare(target) : result.difference();
        List<Change> changes = difference.plan().changes();
        json.put("outcome", changes.isEmpty() ? "unchanged" : result == null ? "planned" : "copied");
        for (Copy.Fate fate : Copy.Fate.values()) {
            json.put(JsonViews.label(fate), difference.paths(fate));
        }
        json.put("renames", difference.renames());
        json.put("skippedFiles", Skips.json(difference.skipped()));
        json.put("changes", changes.stream().map(Plans::json).toList());
        describe(call, target, difference);
        (result == null ? difference.plan().warnings() : result.applied().warnings()).forEach(call::warn);
        if (result == null) {
            preview(call, target, changes);
            return;
        }
        json.put("operation", result.operation());
        json.put("held", result.applied().holds().stream().map(Hold::path).toList());
        json.put("conflicts", result.applied().conflicts());
        String there = " --store " + ShellWords.quote(Json.asString(json.get("store"))) + "`";
        if (!result.applied().holds().isEmpty() || !result.applied().conflicts().isEmpty()) {
            call.warn(target.name() + " holds back some of these files, or had changed them meanwhile.")
                    .hint("`satchel status" + there + " names them.")
                    .needsPerson();
        }
        if (result.operation() != 0) {
            call.say("  `satchel undo " + result.operation() + there + " takes it back.", Style.FAINT);
        }
    }

    private static void describe(Call call, Store target, Copy.Difference difference) {
        String counts = Stream.of(
                        Copy.Fate.CREATED, Copy.Fate.UPDATED, Copy.Fate.RENAMED, Copy.Fate.DELETED, Copy.Fate.SAME)
                .filter(fate -> !difference.paths(fate).isEmpty())
                .map(fate -> difference.paths(fate).size()
                        + (fate == Copy.Fate.SAME ? " the " : call.isDryRun() ? " to be " : " ")
                        + JsonViews.label(fate))
                .collect(Collectors.joining(", "));
        Reply reply = call.say(target.name() + ": " + (counts.isEmpty() ? "no change" : counts) + ".", Style.STRONG);
        List<String> differing = difference.paths(Copy.Fate.DIFFERS).stream()
                .map(path -> difference.renames().containsKey(path)
                        ? path + " (there " + difference.renames().get(path) + ")"
                        : path)
                .toList();
        if (!differing.isEmpty()) {
            reply.say("  Different there, and left alone without --update: " + Words.some(differing, 5) + ".");
        }
        if (!difference.paths(Copy.Fate.EXTRA).isEmpty()) {
            reply.say("  Only there, and kept without --delete: " + Words.some(difference.paths(Copy.Fate.EXTRA), 5)
                    + ".");
        }
        Skips.sentences(difference.skipped()).forEach(sentence -> reply.say("  " + sentence));
    }

    private static void preview(Call call, Store target, List<Change> changes) throws IOException {
        // The old text is the target's, which may have rules of its own.
        Gate ours = new Gate(call.store());
        Gate theirs = new Gate(target);
        call.console().maskWith(text -> theirs.mask(ours.mask(text)));
        Plans.list(call, changes);
    }
}
