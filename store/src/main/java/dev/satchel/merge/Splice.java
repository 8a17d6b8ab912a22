package dev.satchel.merge;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Applies both sides' edits to a run of words or lines. Edits may touch; null means that they overlap. */
final class Splice {
    /** Base tokens {@code from} to {@code to} became {@code text}. */
    private record Edit(int from, int to, String text) {}

    /** One side's edits to a stretch, and the words or lines that they bring. */
    private record Change(List<Edit> edits, List<String> added) {}

    private final Function<String, Tokens> cutter;
    private final Tokens base;
    private final StringBuilder out = new StringBuilder();
    private final boolean byWords;
    private boolean fused;

    private Splice(boolean byWords, String base) {
        this.byWords = byWords;
        cutter = byWords ? Tokens::words : Tokens::lines;
        this.base = cutter.apply(base);
    }

    static @Nullable String words(String base, String first, String second) {
        return new Splice(true, base).merge(first, second);
    }

    /** All three texts must be empty or end in a line break. */
    static @Nullable String lines(String base, String first, String second) {
        return new Splice(false, base).merge(first, second);
    }

    /** The side that changed; the second if both did. */
    static <T> T changed(@Nullable T base, T first, T second) {
        return second.equals(base) ? first : second;
    }

    static boolean isSubsequence(List<String> part, List<String> whole) {
        Iterator<String> rest = whole.iterator();
        for (String wanted : part) {
            boolean found = false;
            while (!found && rest.hasNext()) {
                found = rest.next().equals(wanted);
            }
            if (!found) {
                return false;
            }
        }
        return true;
    }

    private @Nullable String merge(String firstText, String secondText) {
        List<Edit> first = edits(cutter.apply(firstText));
        List<Edit> second = edits(cutter.apply(secondText));
        int done = 0;
        int i = 0;
        int j = 0;
        while (i < first.size() || j < second.size()) {
            int from = Math.min(start(first, i), start(second, j));
            int to = from;
            int firstFrom = i;
            int secondFrom = j;
            while (Math.min(start(first, i), start(second, j)) <= pastSpace(to)) {
                Edit next = start(first, i) <= start(second, j) ? first.get(i++) : second.get(j++);
                to = Math.max(to, next.to());
            }
            append(base.join(done, from));
            if (!mergeTouching(first.subList(firstFrom, i), second.subList(secondFrom, j), from, to)) {
                return null;
            }
            done = to;
        }
        append(base.join(done, base.size()));
        return fused ? null : out.toString();
    }

    private int pastSpace(int index) {
        return index < base.size() && base.isSpace(index) ? index + 1 : index;
    }

    private static int start(List<Edit> edits, int index) {
        return index < edits.size() ? edits.get(index).from() : Integer.MAX_VALUE;
    }

    private boolean mergeTouching(List<Edit> first, List<Edit> second, int from, int to) {
        if (first.isEmpty() || second.isEmpty()) {
            append(apply(first.isEmpty() ? second : first, from, to));
            return true;
        }
        String firstText = apply(first, from, to);
        String secondText = apply(second, from, to);
        List<Edit> all = new ArrayList<>(first);
        all.addAll(second);
        all.sort(Comparator.comparingInt(Edit::from).thenComparingInt(Edit::to));
        boolean overlap = false;
        boolean adds = false;
        for (int k = 0; k < all.size(); k++) {
            overlap |= k > 0 && all.get(k).from() < all.get(k - 1).to();
            adds |= !all.get(k).text().isEmpty();
        }
        Change one = change(first);
        Change other = change(second);
        if (firstText.equals(secondText)) {
            append(firstText);
        } else if (adds && (overlap || !one.added().isEmpty()) && includes(other, one, from, to)) {
            append(secondText);
        } else if (adds && (overlap || !other.added().isEmpty()) && includes(one, other, from, to)) {
            append(firstText);
        } else if ((adds && overlap) || (byWords && (strands(one, other) || strands(other, one)))) {
            return false;
        } else if (from == to) {
            insertBoth(cutter.apply(firstText), cutter.apply(secondText));
        } else {
            int done = from;
            for (Edit edit : all) {
                append(base.join(done, Math.max(done, edit.from())));
                append(edit.text());
                done = Math.max(done, edit.to());
            }
        }
        return true;
    }

    /** Whether one side wrote something else in place of most of the text that the other's new words refer to. */
    private boolean strands(Change rewrite, Change other) {
        int replaced = rewrite.edits().stream()
                .filter(edit -> !edit.text().isBlank())
                .mapToInt(edit -> edit.to() - edit.from())
                .sum();
        return 2 * replaced > base.size() && !other.added().isEmpty();
    }

    /** Whole lines that both insertions begin with are taken once. */
    private void insertBoth(Tokens first, Tokens second) {
        int shared = 0;
        while (shared < Math.min(first.size(), second.size())
                && first.get(shared).endsWith("\n")
                && !first.get(shared).isBlank()
                && first.get(shared).equals(second.get(shared))) {
            shared++;
        }
        append(first.join(0, first.size()));
        append(second.join(shared, second.size()));
    }

    /** Whether the larger change already makes the smaller one, spacing aside. */
    private boolean includes(Change larger, Change smaller, int from, int to) {
        List<String> added = smaller.added();
        if (!isSubsequence(added, larger.added())) {
            return false;
        }
        Map<String, Integer> before = count(base.join(from, to));
        Map<String, Integer> small = count(apply(smaller.edits(), from, to));
        Map<String, Integer> large = count(apply(larger.edits(), from, to));
        boolean removes = false;
        boolean largerRemovesMore = false;
        for (Map.Entry<String, Integer> token : before.entrySet()) {
            int inSmall = small.getOrDefault(token.getKey(), 0);
            int inLarge = large.getOrDefault(token.getKey(), 0);
            if (inSmall < token.getValue() && inLarge > inSmall) {
                return false;
            }
            removes |= inSmall < token.getValue();
            largerRemovesMore |= inLarge < inSmall;
        }
        // To delete the very words that the other side replaced is to disagree.
        return !added.isEmpty()
                || !removes
                || largerRemovesMore
                || larger.added().isEmpty();
    }

    private Change change(List<Edit> edits) {
        List<String> added = new ArrayList<>();
        for (Edit edit : edits) {
            for (String token : cutter.apply(edit.text()).solid()) {
                if (!token.isBlank()) {
                    added.add(token);
                }
            }
        }
        return new Change(edits, added);
    }

    private Map<String, Integer> count(String text) {
        Map<String, Integer> counts = new HashMap<>();
        for (String token : cutter.apply(text)) {
            if (!token.isBlank()) {
                counts.merge(token, 1, Integer::sum);
            }
        }
        return counts;
    }

    private String apply(List<Edit> edits, int from, int to) {
        StringBuilder text = new StringBuilder();
        for (Edit edit : edits) {
            text.append(base.join(from, edit.from())).append(edit.text());
            from = edit.to();
        }
        return text.append(base.join(from, to)).toString();
    }

    private void append(String text) {
        fused |= !text.isEmpty()
                && !out.isEmpty()
                && Tokens.isSpacedLetter(text.codePointAt(0))
                && Tokens.isSpacedLetter(out.codePointBefore(out.length()));
        out.append(text);
    }

    /** Spaces are no common ground, so a rewritten phrase is one edit, and an edit's bounds depend only on words. */
    private List<Edit> edits(Tokens side) {
        Tokens.Solid before = base.solid();
        Tokens.Solid after = side.solid();
        int[] match = Diff.match(before, after);
        List<Edit> edits = new ArrayList<>();
        int from = 0;
        int sideFrom = 0;
        for (int k = 0; k <= match.length; k++) {
            if (k < match.length && match[k] < 0) {
                continue;
            }
            int anchor = k == match.length ? base.size() : before.index(match[k]);
            int sideAnchor = k == match.length ? side.size() : after.index(k);
            int to = anchor;
            int sideTo = sideAnchor;
            while (from < to && sideFrom < sideTo && base.same(from, side, sideFrom)) {
                from++;
                sideFrom++;
            }
            while (from < to && sideFrom < sideTo && base.same(to - 1, side, sideTo - 1)) {
                to--;
                sideTo--;
            }
            if (from < to || sideFrom < sideTo) {
                edits.add(new Edit(from, to, side.join(sideFrom, sideTo)));
            }
            from = anchor + 1;
            sideFrom = sideAnchor + 1;
        }
        return edits;
    }
}
