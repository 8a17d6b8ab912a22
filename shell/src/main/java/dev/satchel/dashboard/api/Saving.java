package dev.satchel.dashboard.api;

import dev.satchel.base.SatchelException;
import dev.satchel.briefing.CoreBudget;
import dev.satchel.command.Call;
import dev.satchel.commands.Plans;
import dev.satchel.edit.Moves;
import dev.satchel.files.PathRules;
import dev.satchel.gate.Gate;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Tier;
import dev.satchel.plan.Change;
import dev.satchel.plan.Plan;
import dev.satchel.store.Store;
import dev.satchel.text.Text;
import java.io.IOException;

/** Saves an edit as a change from the text that it began with, so that what others wrote meanwhile is merged. */
final class Saving {
    private Saving() {}

    static void save(Call call, Parameters given) throws IOException {
        Store store = call.store();
        String path = given.required("path");
        String base = Text.of(Reading.requireShort(given.text("base"))).normalized();
        String content = Text.of(Reading.requireShort(given.text("content"))).normalized();
        if (!Reading.isWritable(path)) {
            throw SatchelException.usage(
                    path + " is not a memory or a note of yours.", "Give the `path` that /api/memory gave.");
        }
        Plans.apply(call, () -> plan(store, Moves.placeNow(store, path), base, content));
        String place = Moves.placeNow(store, path);
        call.reply().field("path", place);
        if (Tier.CORE.holds(place)) {
            CoreBudget.problem(store).ifPresent(call.reply()::warn);
        }
    }

    private static Plan plan(Store store, String path, String base, String content) throws IOException {
        if (store.folder()
                .stat(path)
                .filter(file -> file.size() > Layout.MAX_FILE_BYTES)
                .isPresent()) {
            throw Layout.tooLarge();
        }
        byte[] current = store.folder().read(path);
        if (current == null) {
            throw SatchelException.failed(
                    path + " was renamed or forgotten meanwhile, so nothing was saved.",
                    "Copy your text first. The journal shows what became of the file.");
        } else if (Text.isBinary(current)) {
            throw SatchelException.failed(
                    path + " is not text that this device can read.",
                    "If it is encrypted, run `satchel key import FILE`.");
        }
        Text text = Text.decode(current);
        Masks masks = new Masks(new Gate(store), text.normalized());
        String before = masks.revealBase(base);
        String after = masks.revealEdit(content);
        if (!text.canStore(current, after)) {
            throw SatchelException.failed(
                    "The encoding of " + path + " is in doubt, so it was left as it is.",
                    "Save it as UTF-8 in your editor.");
        }
        String summary = "edit " + PathRules.stem(path);
        return before.equals(after)
                ? Plan.of(summary)
                : Plan.of(
                        summary,
                        Change.of(
                                path,
                                before.equals(text.normalized()) ? current : encode(text, before),
                                encode(text, after)));
    }

    private static byte[] encode(Text like, String content) {
        return like.encode(content.replace("\n", like.lineEnd()));
    }
}
