package dev.satchel.lifecycle;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.satchel.base.SatchelException;
import dev.satchel.edit.Draft;
import dev.satchel.files.PathRules;
import dev.satchel.memory.Memory;
import dev.satchel.plan.Plan;
import dev.satchel.store.Store;
import dev.satchel.text.FrontmatterEdit;
import java.io.IOException;
import java.util.function.UnaryOperator;

/** Exempts a memory from {@code tidy}, by a key in its frontmatter so that every device knows. */
public final class Pinning {
    private static final String KEY = "pinned";

    private Pinning() {}

    public static Plan plan(Store store, String path, boolean pinned) throws IOException {
        Draft draft = new Draft(store);
        Memory memory = store.memories().read(path).orElseThrow();
        UnaryOperator<String> edit =
                content -> pinned ? FrontmatterEdit.set(content, KEY, "true") : FrontmatterEdit.remove(content, KEY);
        boolean readable = memory.problem() == null || memory.bodyStart() > 0;
        if (!readable || !draft.edit(path, edit)) {
            String problem = requireNonNullElse(memory.problem(), "its encoding is in doubt");
            throw SatchelException.failed(
                    path + " was not changed: " + problem + ".",
                    "Mend that first, or write #keep anywhere in its text.");
        }
        if (!pinned && Memory.parse(path, requireNonNull(draft.read(path))).isPinned()) {
            draft.warn(path + " is still exempt, because it has #keep in its text or tags.");
        }
        return draft.plan((pinned ? "pin " : "unpin ") + PathRules.stem(path));
    }
}
