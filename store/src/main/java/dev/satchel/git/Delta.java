package dev.satchel.git;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How one path differs between two trees. A null side means that the path is not there. */
public record Delta(
        String path, @Nullable Blob before, @Nullable Blob after) {

    /** The differences between two flattened trees, by path. */
    public static List<Delta> between(Map<String, Blob> before, Map<String, Blob> after) {
        List<Delta> deltas = new ArrayList<>();
        before.forEach((path, blob) -> {
            if (!blob.equals(after.get(path))) {
                deltas.add(new Delta(path, blob, after.get(path)));
            }
        });
        after.forEach((path, blob) -> {
            if (!before.containsKey(path)) {
                deltas.add(new Delta(path, null, blob));
            }
        });
        deltas.sort(Comparator.comparing(Delta::path));
        return deltas;
    }
}
