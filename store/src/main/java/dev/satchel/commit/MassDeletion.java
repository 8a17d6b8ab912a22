package dev.satchel.commit;

import dev.satchel.files.PathRules;
import dev.satchel.git.Blob;
import dev.satchel.git.Delta;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Tier;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A change that would delete or empty most of the memories. That is more often an accident than a wish. */
public record MassDeletion(List<String> paths, int outOf) {
    private static final int AT_LEAST = 5;

    /** Looks at what {@code deltas} do to {@code before}. A file that only moves is not deleted. */
    public static Optional<MassDeletion> in(Map<String, Blob> before, List<Delta> deltas) {
        Set<Object> arrived = new HashSet<>();
        for (Delta delta : deltas) {
            if (delta.before() == null && delta.after() != null && Layout.isMemory(delta.path())) {
                arrived.add(delta.after().id());
                arrived.add(PathRules.fileName(delta.path()));
            }
        }
        List<String> gone = new ArrayList<>();
        for (Delta delta : deltas) {
            Blob old = delta.before();
            if (old == null || !Layout.isMemory(delta.path())) {
                continue;
            }
            boolean moved = arrived.contains(old.id()) || arrived.contains(PathRules.fileName(delta.path()));
            Blob now = delta.after();
            if (now == null ? !moved : now.isEmpty() || !now.isFile()) {
                gone.add(delta.path());
            }
        }
        if (gone.size() < AT_LEAST) {
            return Optional.empty();
        }
        int total = (int) before.keySet().stream().filter(Layout::isMemory).count();
        // Beside a large archive, losing all that the agent is briefed with would otherwise count as little.
        long active = before.keySet().stream().filter(MassDeletion::isActive).count();
        long activeGone = gone.stream().filter(MassDeletion::isActive).count();
        boolean most = gone.size() * 2 > total || (activeGone >= 4 * AT_LEAST && activeGone * 2 > active);
        return most ? Optional.of(new MassDeletion(gone, total)) : Optional.empty();
    }

    private static boolean isActive(String path) {
        return Layout.isMemory(path) && Tier.of(path) != Tier.ARCHIVE;
    }
}
