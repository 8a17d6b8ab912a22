package dev.satchel.census;

import dev.satchel.git.CommitLabel;
import dev.satchel.git.Delta;
import dev.satchel.git.Repo;
import dev.satchel.memory.Source;
import dev.satchel.memory.Tier;
import dev.satchel.store.Store;
import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.revwalk.RevCommit;

/** How many memories each tier held at the end of a day. */
public record Growth(LocalDate day, Map<Tier, Integer> tiers) {
    /** One for each day with a commit, oldest first. It compares a tree for each day, however many commits there are. */
    public static List<Growth> of(Store store) throws IOException {
        Repo repo = store.git();
        Map<Tier, Integer> tiers = new EnumMap<>(Tier.class);
        Stream.of(Tier.values()).forEach(tier -> tiers.put(tier, 0));
        List<Growth> days = new ArrayList<>();
        ObjectId previous = null;
        for (Map.Entry<LocalDate, ObjectId> last : lastOfEachDay(repo).entrySet()) {
            for (Delta delta : repo.diff(previous, last.getValue())) {
                if (Source.isMemory(delta.path())) {
                    int growth = delta.before() == null ? 1 : delta.after() == null ? -1 : 0;
                    tiers.merge(Tier.of(delta.path()), growth, Integer::sum);
                }
            }
            days.add(new Growth(last.getKey(), new EnumMap<>(tiers)));
            previous = last.getValue();
        }
        return days;
    }

    /** Along first parents. A commit that is dated after its child, as by a wrong clock, counts for the child's day. */
    private static SortedMap<LocalDate, ObjectId> lastOfEachDay(Repo repo) throws IOException {
        SortedMap<LocalDate, ObjectId> last = new TreeMap<>();
        for (ObjectId id = repo.head(); id != null; ) {
            RevCommit commit = repo.commit(id);
            LocalDate day = LocalDate.ofInstant(CommitLabel.of(commit).time(), ZoneId.systemDefault());
            if (last.isEmpty() || day.isBefore(last.firstKey())) {
                last.put(day, commit.copy());
            }
            id = commit.getParentCount() == 0 ? null : commit.getParent(0);
        }
        return last;
    }
}
