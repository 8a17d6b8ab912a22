package dev.satchel.commands.memory;

import static java.util.Objects.requireNonNull;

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
import dev.satchel.edit.NewMemory;
import dev.satchel.files.PathRules;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Memory;
import dev.satchel.memory.Tier;
import dev.satchel.plan.Change;
import dev.satchel.search.Similar;
import dev.satchel.store.Store;
import dev.satchel.text.Text;
import dev.satchel.text.Words;
import java.io.IOException;
import java.util.List;

/** {@code add}: writes a new memory. */
public final class AddCommand implements Action {
    private static final Option TEXT =
            Option.text("text", "TEXT", "The body; without it, standard input or your editor");

    @Override
    public Spec spec() {
        return new Spec("add", "Remember something new")
                .answers("`path`, `similar`")
                .takes("NAME", Values.TEXT)
                .with(Fields.TIER, Fields.TYPE, Fields.DESCRIPTION, Fields.TAG, Fields.PROJECT, TEXT, Option.DRY_RUN)
                .explained("The tier is domain unless you say otherwise. A name that is taken is refused.")
                .like(
                        "style --tier core --type user --text 'I prefer small commits.'",
                        "deploy --description 'How we release' --tag ops");
    }

    @Override
    public void run(Call call) throws IOException {
        NewMemory memory = new NewMemory(
                call.argument(0),
                Fields.tier(call),
                call.value(Fields.TYPE).orElse(""),
                call.value(Fields.DESCRIPTION).orElse(""),
                call.values(Fields.TAG),
                call.value(Fields.PROJECT).orElse(""),
                "");
        // A bad name is refused before the user has written anything.
        String path = memory.path(call.store());
        if (call.has(TEXT)) {
            add(call, memory.withBody(call.value(TEXT).orElseThrow()));
        } else if (call.pipedInput().isPresent()) {
            byte[] piped = call.pipedInput().get().readNBytes((int) Layout.MAX_FILE_BYTES + 1);
            add(call, memory.withBody(decode(call, piped)));
        } else if (call.canAsk()) {
            UserEditor.edit(
                    call,
                    PathRules.fileName(path),
                    new byte[0],
                    saved -> add(call, memory.withBody(decode(call, saved))));
        } else {
            add(call, memory);
        }
    }

    private static String decode(Call call, byte[] bytes) {
        if (bytes.length > Layout.MAX_FILE_BYTES) {
            throw Layout.tooLarge();
        } else if (Text.isBinary(bytes)) {
            throw SatchelException.failed("The input is not text.", "A memory is markdown; convert it first.");
        }
        Text text = Text.decode(bytes);
        if (text.doubtful()) {
            call.reply().warn("The encoding of the input is in doubt; it was read as " + text.charset() + ".");
        }
        return text.normalized();
    }

    private static void add(Call call, NewMemory memory) throws IOException {
        if (!call.has(TEXT) && memory.body().isBlank() && memory.description().isBlank()) {
            throw SatchelException.usage("There is nothing to remember.", "Give the text with --text, or pipe it in.");
        }
        Store store = call.store();
        Change added = Plans.apply(call, () -> memory.plan(store)).changes().get(0);
        call.reply().field("path", added.path());
        call.done("Added " + added.path() + ".");
        Memory written = Memory.parse(added.path(), requireNonNull(added.after()));
        pointOutDuplicates(call, written);
        if (written.tier() == Tier.CORE && !call.isDryRun()) {
            CoreBudget.problem(store).ifPresent(call.reply()::warn);
        }
    }

    /** The memory is saved by now, so an index that cannot be read must not make the command fail. */
    private static void pointOutDuplicates(Call call, Memory written) {
        try {
            List<String> others = call.index().nearDuplicates(written).stream()
                    .map(Similar::other)
                    .filter(other -> !other.equals(written.path()))
                    .toList();
            call.reply().field("similar", others);
            if (!others.isEmpty()) {
                call.reply()
                        .warn("This is a near-duplicate of " + Words.some(others, 3) + ".")
                        .hint("`satchel tidy` offers to join them; `satchel undo` takes this one back.");
            }
        } catch (IOException | SatchelException e) {
            call.reply().warn("Similar memories were not looked for: " + e.getMessage());
        }
    }
}
