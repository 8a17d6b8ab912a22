package dev.satchel.merge;

import dev.satchel.merge.Unit.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The lines of a {@code MEMORY.md}, such as {@code - [Title](core/x.md) — description}, known by their link. */
final class IndexLines {
    private record Line(String bullet, String title, String target, String rest) {
        static @Nullable Line of(String text) {
            int open = text.indexOf('[');
            int middle = text.indexOf("](");
            if (open < 0 || middle < open || text.substring(0, open).chars().anyMatch(Character::isLetter)) {
                return null;
            }
            int nesting = 0;
            for (int at = middle + 2; at < text.length(); at++) {
                nesting += text.charAt(at) == '(' ? 1 : text.charAt(at) == ')' ? -1 : 0;
                if (nesting < 0) {
                    return new Line(
                            text.substring(0, open),
                            text.substring(open + 1, middle),
                            text.substring(middle + 2, at),
                            text.substring(at + 1));
                }
            }
            return null;
        }

        String linkingTo(String newTarget) {
            return bullet + "[" + title + "](" + newTarget + ")" + rest;
        }

        String path() {
            String path =
                    target.startsWith("<") && target.endsWith(">") ? target.substring(1, target.length() - 1) : target;
            return (path.startsWith("./") ? path.substring(2) : path).replace("%20", " ");
        }

        String fileName() {
            return path().substring(path().lastIndexOf('/') + 1);
        }
    }

    private IndexLines() {}

    /** Keys the list lines of the base and both sides. A line whose link was mended keeps the key it had. */
    static List<List<Unit>> keyed(List<List<Unit>> versions) {
        Map<String, Line> base = byPath(versions.get(0));
        Map<String, Line> first = byPath(versions.get(1));
        Map<String, Line> second = byPath(versions.get(2));
        Map<String, String> firstMends = mends(base, first);
        Map<String, String> secondMends = mends(base, second);
        // A side that lists both the old and the new path: its new line is the mended one, and the old one goes.
        firstMends.entrySet().removeIf(mend -> listsBoth(second, mend));
        secondMends.entrySet().removeIf(mend -> listsBoth(first, mend));
        return List.of(
                keyed(versions.get(0), Map.of(), Map.of()),
                keyed(versions.get(1), firstMends, secondMends),
                keyed(versions.get(2), secondMends, firstMends));
    }

    /** Whether more than the link changed. */
    static boolean reworded(String before, String after) {
        Line old = Line.of(before);
        Line line = Line.of(after);
        return old == null
                || line == null
                || !old.linkingTo("").strip().equals(line.linkingTo("").strip());
    }

    /** One line, or null if both sides changed the same words. Two new lines for one target are joined. */
    static @Nullable String merge(@Nullable String base, String firstText, String secondText) {
        Line first = Line.of(firstText);
        Line second = Line.of(secondText);
        Line old = base == null ? null : Line.of(base);
        if (first == null || second == null) {
            return null;
        }
        if (old != null) {
            if (Set.copyOf(List.of(old.fileName(), first.fileName(), second.fileName()))
                            .size()
                    == 3) {
                return null; // Each side linked the line to a file of its own.
            }
            String target = Splice.changed(old.target(), first.target(), second.target());
            return Splice.words(old.linkingTo(target), first.linkingTo(target), second.linkingTo(target));
        }
        String title = join(first.title(), second.title(), second.title());
        String description = second.rest().strip().replaceFirst("^[—–:-] *", "");
        String rest = join(first.rest().stripTrailing(), second.rest().stripTrailing(), description);
        return new Line(first.bullet(), title, first.target(), rest + "\n").linkingTo(first.target());
    }

    private static boolean listsBoth(Map<String, Line> side, Map.Entry<String, String> mend) {
        return side.containsKey(mend.getKey()) && side.containsKey(mend.getValue());
    }

    private static String join(String first, String second, String addition) {
        if (Splice.isSubsequence(Tokens.words(addition), Tokens.words(first))) {
            return first;
        }
        return Splice.isSubsequence(Tokens.words(first), Tokens.words(second)) ? second : first + " / " + addition;
    }

    private static List<Unit> keyed(List<Unit> units, Map<String, String> mends, Map<String, String> otherMends) {
        Map<String, Integer> seen = new HashMap<>();
        List<Unit> keyed = new ArrayList<>();
        for (Unit unit : units) {
            Line line = lineOf(unit);
            if (line == null) {
                keyed.add(unit);
                continue;
            }
            String key = mends.getOrDefault(line.path(), line.path());
            String mendedFrom = mends.containsKey(line.path()) ? null : otherMends.get(key);
            key = mendedFrom == null ? key : mendedFrom;
            key += "\n" + seen.merge(key, 1, Integer::sum);
            keyed.add(new Unit(unit.kind(), unit.lead(), unit.text(), unit.depth(), key, unit.conflict()));
        }
        return keyed;
    }

    /** New paths, each with the vanished path whose line had the same file name or the same title. */
    private static Map<String, String> mends(Map<String, Line> base, Map<String, Line> side) {
        Map<String, String> mends = new HashMap<>();
        Set<String> taken = new HashSet<>();
        for (Function<Line, String> name : List.<Function<Line, String>>of(Line::fileName, Line::title)) {
            Map<String, String> gone = new HashMap<>();
            base.forEach((path, line) -> {
                if (!side.containsKey(path) && !taken.contains(path)) {
                    gone.putIfAbsent(name.apply(line), path);
                }
            });
            side.forEach((path, line) -> {
                String old = base.containsKey(path) || mends.containsKey(path) ? null : gone.remove(name.apply(line));
                if (old != null) {
                    mends.put(path, old);
                    taken.add(old);
                }
            });
        }
        return mends;
    }

    private static Map<String, Line> byPath(List<Unit> units) {
        Map<String, Line> lines = new LinkedHashMap<>();
        for (Unit unit : units) {
            Line line = lineOf(unit);
            if (line != null) {
                lines.putIfAbsent(line.path(), line);
            }
        }
        return lines;
    }

    private static @Nullable Line lineOf(Unit unit) {
        return unit.kind() == Kind.ITEM || unit.kind() == Kind.CONFLICT ? Line.of(unit.content()) : null;
    }
}
