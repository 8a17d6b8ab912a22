package dev.satchel.merge;

import dev.satchel.merge.Conflict.Side;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The two devices of one merge, the earlier first. Makes the conflicts between them, and remembers having done so. */
final class Sides {
    private final Version first;
    private final Version second;
    private boolean conflicted;

    Sides(Version first, Version second) {
        this.first = first;
        this.second = second;
    }

    boolean conflicted() {
        return conflicted;
    }

    Conflict conflict(String firstText, String secondText, boolean inFrontmatter) {
        return conflict(side(first, firstText), side(second, secondText), inFrontmatter);
    }

    /**
     * Merges a unit that both sides changed and that is a conflict in some version. Conflicts never nest: the result
     * is plain text or one conflict.
     */
    String mergeAgain(@Nullable Unit base, @Nullable Unit one, @Nullable Unit other, boolean inFrontmatter) {
        List<Side> versions = new ArrayList<>();
        List<Side> old = versions(base, first);
        List<Side> ofFirst = versions(one, first);
        List<Side> ofSecond = versions(other, second);
        boolean firstOpen = one != null && one.conflict() != null;
        boolean secondOpen = other != null && other.conflict() != null;
        // Beside a resolution, only what was newly written into the conflict still counts.
        boolean wasOpen = base != null && base.conflict() != null;
        collect(ofFirst, wasOpen && firstOpen && !emptied(old, ofFirst) ? old : List.of(), ofSecond, versions);
        collect(ofSecond, wasOpen && secondOpen && !emptied(old, ofSecond) ? old : List.of(), ofFirst, versions);
        if (firstOpen && one != null && versions.stream().allMatch(side -> holds(ofFirst, side)) && !wasOpen) {
            return one.text();
        }
        if (secondOpen && other != null && versions.stream().allMatch(side -> holds(ofSecond, side)) && !wasOpen) {
            return other.text();
        }
        if (versions.size() > 2) {
            versions.removeIf(side -> side.text().isEmpty());
        }
        if (versions.size() < 2) {
            return versions.isEmpty() ? "" : versions.get(0).text();
        }
        versions.sort(Comparator.comparing(Side::time));
        Side earlier = versions.get(0);
        for (Side next : versions.subList(1, versions.size() - 1)) {
            String both = Conflicts.both(new Conflict(0, earlier, next, inFrontmatter));
            earlier = new Side(earlier.device() + " + " + next.device(), next.time(), both);
        }
        return Markers.write(conflict(earlier, versions.get(versions.size() - 1), inFrontmatter));
    }

    /** To empty one version by hand is to choose the other, which must then stay. */
    private static boolean emptied(List<Side> before, List<Side> after) {
        return before.stream().noneMatch(side -> side.text().isEmpty())
                && after.stream().anyMatch(side -> side.text().isEmpty());
    }

    private static void collect(List<Side> own, List<Side> settled, List<Side> others, List<Side> versions) {
        for (Side side : own) {
            boolean untouched = settled.stream().anyMatch(old -> old.text().equals(side.text()));
            boolean dropped = untouched && !holds(others, side);
            if (!dropped && versions.stream().noneMatch(known -> known.text().equals(side.text()))) {
                versions.add(side);
            }
        }
    }

    private static boolean holds(List<Side> sides, Side wanted) {
        Tokens lines = Tokens.lines(wanted.text());
        return sides.stream()
                .anyMatch(side -> lines.isEmpty()
                        ? side.text().isEmpty()
                        : Splice.isSubsequence(lines, Tokens.lines(side.text())));
    }

    private static List<Side> versions(@Nullable Unit unit, Version writer) {
        Conflict conflict = unit == null ? null : unit.conflict();
        return conflict == null
                ? List.of(side(writer, unit == null ? "" : unit.text()))
                : List.of(conflict.first(), conflict.second());
    }

    private Conflict conflict(Side one, Side other, boolean inFrontmatter) {
        conflicted = true;
        return new Conflict(0, one, other, inFrontmatter);
    }

    private static Side side(Version version, String text) {
        return new Side(version.device(), version.time(), text);
    }
}
