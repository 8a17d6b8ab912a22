package dev.satchel.linked;

import dev.satchel.commit.Editor;
import dev.satchel.gate.Hold;
import dev.satchel.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * What carrying the links did, or in a dry run would do.
 *
 * @param done the differences that are gone
 * @param left those that are still there
 * @param conflicts files of the store that now hold both versions
 * @param problems files that need mending before they can travel
 * @param warnings what was passed over and needs nobody, such as a folder that is not mounted
 * @param deviceKeys for each settings file that was read, the keys that stay on this device
 */
public record Carried(
        List<Difference> done,
        List<Difference> left,
        List<Hold> holds,
        List<String> conflicts,
        List<String> problems,
        List<String> warnings,
        Map<String, List<String>> deviceKeys,
        boolean changedStore) {
    public static final Carried NOTHING = new Builder().build();

    public boolean needsPerson() {
        return !(holds.isEmpty()
                && conflicts.isEmpty()
                && problems.isEmpty()
                && waiting().isEmpty());
    }

    /** The differences that no sync will carry by itself. */
    public List<Difference> waiting() {
        return left.stream()
                .filter(difference -> difference.waits() != Difference.Wait.NOTHING)
                .toList();
    }

    /** This, after an earlier carry of the same links. What is left or wrong is as this one found it. */
    public Carried after(Carried earlier) {
        Map<String, List<String>> keys = new LinkedHashMap<>(earlier.deviceKeys);
        keys.putAll(deviceKeys);
        return new Carried(
                both(earlier.done, done),
                left,
                both(earlier.holds, holds),
                both(earlier.conflicts, conflicts),
                problems,
                both(earlier.warnings, warnings),
                keys,
                changedStore || earlier.changedStore);
    }

    public Carried leavingOnly(Predicate<Difference> wanted) {
        List<Difference> kept = left.stream().filter(wanted).toList();
        return new Carried(done, kept, holds, conflicts, problems, warnings, deviceKeys, changedStore);
    }

    public Carried withProblems(List<String> more) {
        return new Carried(done, left, holds, conflicts, both(problems, more), warnings, deviceKeys, changedStore);
    }

    /** For an agent and its user, who see no more of a sync than this. */
    public List<String> notices() {
        List<String> notices = new ArrayList<>(problems.subList(0, Math.min(3, problems.size())));
        List<String> paths = waiting().stream().map(Difference::path).toList();
        if (!paths.isEmpty()) {
            notices.add("Changes to " + Words.count(paths.size(), "linked file")
                    + " wait for the user to review them with `satchel apply`: " + Words.some(paths, 3) + ".");
        }
        return notices;
    }

    private static <T> List<T> both(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).distinct().toList();
    }

    static final class Builder {
        final List<Difference> done = new ArrayList<>();
        final List<Difference> left = new ArrayList<>();
        final List<Hold> holds = new ArrayList<>();
        final List<String> conflicts = new ArrayList<>();
        final List<String> problems = new ArrayList<>();
        final List<String> warnings = new ArrayList<>();
        final Map<String, List<String>> deviceKeys = new LinkedHashMap<>();
        boolean changedStore;

        void add(Editor.Applied applied) {
            holds.addAll(applied.holds());
            conflicts.addAll(applied.conflicts());
            warnings.addAll(applied.warnings());
            changedStore = true;
        }

        Carried build() {
            return new Carried(done, left, holds, conflicts, problems, warnings, deviceKeys, changedStore);
        }
    }
}
