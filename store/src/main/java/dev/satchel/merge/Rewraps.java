package dev.satchel.merge;

import dev.satchel.merge.Unit.Kind;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Where a side wrapped a paragraph anew, its lines no longer correspond, so the paragraph becomes one unit. */
final class Rewraps {
    /** A version's paragraphs, and where each begins among its units. */
    private record Paragraphs(List<Unit> whole, List<Integer> starts, List<Unit> lines) {
        static Paragraphs of(List<Unit> lines) {
            List<Unit> whole = new ArrayList<>();
            List<Integer> starts = new ArrayList<>();
            for (int i = 0; i < lines.size(); ) {
                Unit head = lines.get(i);
                starts.add(i++);
                StringBuilder text = new StringBuilder(head.text());
                while (head.key() == null && head.conflict() == null && i < lines.size() && continues(lines.get(i))) {
                    text.append(lines.get(i++).text());
                }
                whole.add(
                        text.length() == head.text().length()
                                ? head
                                : new Unit(head.kind(), head.lead(), text.toString(), head.depth(), null, null));
            }
            starts.add(lines.size());
            return new Paragraphs(whole, starts, lines);
        }

        List<Unit> fusing(Set<Integer> chosen) {
            List<Unit> units = new ArrayList<>();
            for (int p = 0; p < whole.size(); p++) {
                units.addAll(
                        chosen.contains(p) ? List.of(whole.get(p)) : lines.subList(starts.get(p), starts.get(p + 1)));
            }
            return units;
        }
    }

    private Rewraps() {}

    /** Takes and gives the units of the base and of both sides. */
    static List<List<Unit>> fuse(List<List<Unit>> versions) {
        if (versions.stream().noneMatch(units -> units.stream().anyMatch(Rewraps::continues))) {
            return versions;
        }
        Paragraphs base = Paragraphs.of(versions.get(0));
        Paragraphs first = Paragraphs.of(versions.get(1));
        Paragraphs second = Paragraphs.of(versions.get(2));
        Alignment toFirst = new Alignment(base.whole(), first.whole());
        Alignment toSecond = new Alignment(base.whole(), second.whole());
        Set<Integer> inBase = new HashSet<>();
        Set<Integer> inFirst = new HashSet<>();
        Set<Integer> inSecond = new HashSet<>();
        for (int p = 0; p < base.whole().size(); p++) {
            Unit before = base.whole().get(p);
            Unit one = Weave.at(first.whole(), toFirst.place[p]);
            Unit other = Weave.at(second.whole(), toSecond.place[p]);
            boolean contested = (one == null || toFirst.edited(p)) && (other == null || toSecond.edited(p));
            if (contested && (rewrapped(before, one) || rewrapped(before, other))) {
                inBase.add(p);
                inFirst.add(toFirst.place[p]);
                inSecond.add(toSecond.place[p]);
            }
        }
        return inBase.isEmpty()
                ? versions
                : List.of(base.fusing(inBase), first.fusing(inFirst), second.fusing(inSecond));
    }

    private static boolean continues(Unit unit) {
        return unit.kind() == Kind.WRAPPED;
    }

    private static boolean rewrapped(Unit before, @Nullable Unit after) {
        if (after == null || before.kind() == Kind.FENCE || before.conflict() != null || after.conflict() != null) {
            return false;
        }
        Tokens old = Tokens.lines(before.text());
        Tokens now = Tokens.lines(after.text());
        int[] match = Diff.match(old, now);
        int from = 0;
        int nowFrom = 0;
        for (int j = 0; j <= match.length; j++) {
            int i = j == match.length ? old.size() : match[j];
            if (i >= 0) {
                // Moving a line break changes the lines on both sides of it.
                if (i > from && j > nowFrom && i - from + j - nowFrom > 2) {
                    String one = old.join(from, i);
                    String other = now.join(nowFrom, j);
                    if (joinsLines(one, other) || joinsLines(other, one)) {
                        return true;
                    }
                }
                from = i + 1;
                nowFrom = j + 1;
            }
        }
        return false;
    }

    /** Whether the words around a line break of one text stand in one line of the other, and only there. */
    private static boolean joinsLines(String broken, String joined) {
        Set<Long> breaks = new HashSet<>();
        pairs(broken, true, breaks::add);
        pairs(joined, true, breaks::remove);
        if (breaks.isEmpty()) {
            return false;
        }
        pairs(broken, false, breaks::remove);
        int count = breaks.size();
        if (count > 0) {
            pairs(joined, false, breaks::remove);
        }
        return breaks.size() < count;
    }

    /** Hashes of neighbouring tokens, either those with a line break between them or those without. */
    private static void pairs(String text, boolean acrossBreak, LongConsumer action) {
        long last = 0;
        boolean broke = false;
        for (int at = 0; at < text.length(); ) {
            if (text.charAt(at) <= ' ') {
                broke |= text.charAt(at++) == '\n';
                continue;
            }
            boolean unspaced = text.charAt(at) >= 0x3000 && !Tokens.isSpacedLetter(text.charAt(at));
            int hash = 0;
            do {
                hash = hash * 131 + text.charAt(at++);
            } while (!unspaced && at < text.length() && text.charAt(at) > ' ');
            if (last != 0 && broke == acrossBreak) {
                action.accept((last << 32) + hash);
            }
            last = hash;
            broke = false;
        }
    }
}
