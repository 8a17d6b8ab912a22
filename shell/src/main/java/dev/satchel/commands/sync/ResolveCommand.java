package dev.satchel.commands.sync;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.SatchelException;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.commands.Plans;
import dev.satchel.commands.UserEditor;
import dev.satchel.commands.model.Proposals;
import dev.satchel.console.Style;
import dev.satchel.edit.OpenConflicts;
import dev.satchel.files.ConflictCopy;
import dev.satchel.files.PathRules;
import dev.satchel.internal.handlers.StatusHandler;
import dev.satchel.merge.Conflict;
import dev.satchel.merge.Conflicts;
import dev.satchel.store.Store;
import dev.satchel.text.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** {@code resolve}: shows each conflict of a file and takes the user's choice. */
public final class ResolveCommand implements Action {
    private static final Option MINE = Option.flag("mine", "Keep this device's version");
    private static final Option THEIRS = Option.flag("theirs", "Keep the other device's version");
    private static final Option BOTH = Option.flag("both", "Keep both");
    private static final Option EDIT = Option.flag("edit", "Write the result in your editor");
    private static final Option KEEP = new Option("keep", "DEVICE", Values.DEVICE, "Keep the version of this device");

    @Override
    public Spec spec() {
        return new Spec("resolve", "Settle a conflict")
                .answers("`path`")
                .takes("NAME", Values.MEMORY)
                .with(MINE, THEIRS, BOTH, EDIT, KEEP, Proposals.PROPOSE, Option.DRY_RUN)
                .explained("Without an option it shows the versions side by side and asks. The history keeps both.")
                .like("deploy", "deploy --theirs");
    }

    @Override
    public void run(Call call) throws IOException {
        Optional<Option> given = call.oneOf(MINE, THEIRS, BOTH, EDIT, KEEP, Proposals.PROPOSE);
        OpenConflicts.Open open = OpenConflicts.named(call.store(), call.argument(0));
        call.reply().fields(StatusHandler.json(open));
        if (call.has(Proposals.PROPOSE)) {
            Proposals.resolve(call, open);
        } else if (open.copy() != null) {
            settleCopy(call, open.path(), open.copy(), given);
        } else {
            settle(call, open, given);
        }
    }

    /** All answers come first, so that the store is not locked while a person thinks. */
    private static void settle(Call call, OpenConflicts.Open open, Optional<Option> given) throws IOException {
        Store store = call.store();
        Map<List<Conflict.Side>, String> answers = new HashMap<>();
        List<Conflict> toEdit = new ArrayList<>();
        for (Conflict conflict : open.conflicts()) {
            boolean secondIsMine = conflict.second().device().equals(store.device());
            Conflict.Side left = secondIsMine ? conflict.second() : conflict.first();
            Conflict.Side right = secondIsMine ? conflict.first() : conflict.second();
            boolean involved = left.device().equals(store.device());
            if (given.isEmpty()) {
                call.say(open.path() + ":" + conflict.line(), Style.NAME);
                SideBySide.print(
                        call,
                        (involved ? "Mine: " : "1: ") + StatusHandler.label(left),
                        left.text(),
                        (involved ? "Theirs: " : "2: ") + StatusHandler.label(right),
                        right.text());
                if (!call.canAsk()) {
                    continue;
                }
            }
            Option choice = given.isPresent() ? given.get() : ask(call, involved, true);
            if (choice.equals(KEEP)) {
                choice = sideOf(call, left.device(), right.device());
            } else if (given.isPresent() && !involved && List.of(MINE, THEIRS).contains(choice)) {
                throw SatchelException.usage(
                        "Neither version is this device's: they are from " + left.device() + " and " + right.device()
                                + ".",
                        "Choose with --keep DEVICE, --both or --edit.");
            }
            if (choice.equals(EDIT)) {
                toEdit.add(conflict);
            }
            answers.put(
                    key(conflict),
                    choice.equals(MINE)
                            ? left.text()
                            : choice.equals(THEIRS) ? right.text() : Conflicts.both(conflict));
        }
        if (answers.isEmpty()) {
            leaveOpen(call);
        } else {
            editThenApply(call, open.path(), toEdit, answers);
        }
    }

    /** Nested, so that every draft is still on disk if the last step fails. */
    private static void editThenApply(
            Call call, String path, List<Conflict> toEdit, Map<List<Conflict.Side>, String> answers)
            throws IOException {
        if (!toEdit.isEmpty()) {
            Conflict conflict = toEdit.get(0);
            UserEditor.edit(
                    call, PathRules.fileName(path), Conflicts.both(conflict).getBytes(UTF_8), saved -> {
                        answers.put(key(conflict), Text.decode(saved).normalized());
                        editThenApply(call, path, toEdit.subList(1, toEdit.size()), answers);
                    });
            return;
        }
        Function<Conflict, String> chosen = conflict -> Optional.ofNullable(answers.get(key(conflict)))
                .orElseThrow(() ->
                        SatchelException.failed(path + " has changed meanwhile.", "Run `satchel resolve` again."));
        Plans.apply(call, () -> OpenConflicts.resolve(call.store(), path, chosen));
        call.done("Resolved " + path + ".");
    }

    private static void settleCopy(Call call, String path, String copy, Optional<Option> given) throws IOException {
        Store store = call.store();
        String copyDevice = ConflictCopy.deviceOf(copy).orElse("");
        boolean copyIsMine = copyDevice.equals(store.device());
        if (given.isEmpty()) {
            String mine = copyIsMine ? copy : path;
            String theirs = copyIsMine ? path : copy;
            SideBySide.print(call, "Mine: " + mine, preview(store, mine), "Theirs: " + theirs, preview(store, theirs));
            if (!call.canAsk()) {
                leaveOpen(call);
                return;
            }
        }
        Option choice = given.isPresent() ? given.get() : ask(call, true, false);
        if (choice.equals(EDIT)
                || (choice.equals(KEEP) && !call.value(KEEP).orElseThrow().equalsIgnoreCase(copyDevice))) {
            throw SatchelException.usage(
                    "The versions are two files, " + path + " and " + copyDevice + "'s " + copy + ".",
                    "Edit one if you like, then choose with --mine, --theirs or --both.");
        }
        OpenConflicts.Keep keep = choice.equals(BOTH)
                ? OpenConflicts.Keep.BOTH
                : choice.equals(KEEP) || choice.equals(MINE) == copyIsMine
                        ? OpenConflicts.Keep.COPY
                        : OpenConflicts.Keep.FILE;
        Plans.apply(call, () -> OpenConflicts.resolveCopy(store, path, copy, keep));
        call.done("Resolved " + path + ".");
    }

    private static Option ask(Call call, boolean involved, boolean editable) {
        String question = "Keep " + (involved ? "[m]ine, [t]heirs" : "[1], [2]") + ", [b]oth"
                + (editable ? ", [e]dit" : "") + ", or [q]uit? ";
        Map<String, Option> answers =
                Map.of(involved ? "m" : "1", MINE, involved ? "t" : "2", THEIRS, "b", BOTH, "e", EDIT);
        while (true) {
            String answer =
                    (call.readInput(question).strip() + " ").substring(0, 1).toLowerCase(Locale.ROOT);
            Option choice = answers.get(answer);
            if (answer.equals("q")) {
                throw SatchelException.cancelled();
            } else if (choice != null) {
                return choice;
            }
        }
    }

    private static Option sideOf(Call call, String left, String right) {
        String device = call.value(KEEP).orElseThrow();
        if (!device.equalsIgnoreCase(left) && !device.equalsIgnoreCase(right)) {
            throw SatchelException.usage("No version is from " + device + ".", "Choose " + left + " or " + right + ".");
        }
        return device.equalsIgnoreCase(left) ? MINE : THEIRS;
    }

    private static void leaveOpen(Call call) {
        call.hint("Nothing was changed. Choose with --mine, --theirs, --both or --keep DEVICE.")
                .needsPerson();
    }

    private static List<Conflict.Side> key(Conflict conflict) {
        return List.of(conflict.first(), conflict.second());
    }

    private static String preview(Store store, String path) throws IOException {
        byte[] bytes = store.folder().read(path);
        return bytes == null
                ? ""
                : Text.isBinary(bytes)
                        ? "(" + bytes.length + " bytes)"
                        : Text.decode(bytes).normalized();
    }
}
