package dev.satchel.edit;

import dev.satchel.plan.Change;
import dev.satchel.plan.Plan;
import dev.satchel.store.Store;
import dev.satchel.text.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A plan being put together: several edits of one file become one change, in the file's own encoding. */
public final class Draft {
    private final Store store;
    private final Map<String, Change> bySource = new LinkedHashMap<>();
    private final List<String> warnings = new ArrayList<>();
    private @Nullable List<String> files;

    public Draft(Store store) {
        this.store = store;
    }

    /** The bytes that the file now at {@code path} will have. */
    public byte @Nullable [] read(String path) throws IOException {
        Change change = bySource.get(path);
        return change == null ? store.folder().read(path) : change.after();
    }

    /** Replaces the file; null deletes it. */
    public void write(String path, byte @Nullable [] bytes) throws IOException {
        Change old = change(path);
        bySource.put(path, new Change(old.path(), old.from(), old.before(), bytes, false));
    }

    /** Edits the file's text, if it exists and can be written back undamaged. Says whether it could. */
    public boolean edit(String path, UnaryOperator<String> edit) throws IOException {
        byte[] bytes = read(path);
        if (bytes == null || Text.isBinary(bytes)) {
            return false;
        }
        Text text = Text.decode(bytes);
        String edited = edit.apply(text.content());
        if (edited.equals(text.content())) {
            return true;
        } else if (!text.canStore(bytes, edited)) {
            warn(path + " was not changed, because its encoding is in doubt. Save it as UTF-8.");
            return false;
        }
        write(path, text.encode(edited));
        return true;
    }

    public void move(String from, String to) throws IOException {
        Change old = change(from);
        bySource.put(from, new Change(to, from, old.before(), old.after(), false));
    }

    /** The path of every file in the store, as it is on disk. */
    public List<String> files() throws IOException {
        if (files == null) {
            files = store.folder().paths("", (path, directory) -> true);
        }
        return files;
    }

    public void warn(String warning) {
        warnings.add(warning);
    }

    public Plan plan(String summary) {
        return new Plan(summary, List.copyOf(bySource.values()), warnings);
    }

    private Change change(String path) throws IOException {
        Change change = bySource.get(path);
        if (change == null) {
            byte[] bytes = store.folder().read(path);
            change = Change.of(path, bytes, bytes);
        }
        return change;
    }
}
