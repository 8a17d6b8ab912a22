package dev.satchel.merge;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Merges a text of very many lines piece by piece, since a merge takes some hundred bytes for each line. It cuts only where
 * all three versions have the same lines on both sides of the cut, so no edit is cut in two. It works on the bytes, so
 * that no version is ever decoded whole.
 */
final class Pieces {
    static final int FROM_LINES = 60_000;
    private static final int PIECE = 40_000;
    private static final int CONTEXT = 100;
    private static final int STEP = 5_000;

    /** Merges one piece; null if it cannot. */
    interface Merger {
        @Nullable
        Merged merge(byte[] base, Version first, Version second);
    }

    private final byte[] base;
    private final Version first;
    private final Version second;
    private final Merger merger;
    private final List<Merged> pieces = new ArrayList<>();

    /** How far each version is merged. */
    private Cut done = new Cut(0, 0, 0);

    private record Cut(int base, int first, int second) {}

    private Pieces(byte[] base, Version first, Version second, Merger merger) {
        this.base = base;
        this.first = first;
        this.second = second;
        this.merger = merger;
    }

    /** Whether the versions are long enough, and are stored so that the same lines have the same bytes. */
    static boolean suits(byte[] base, byte[] first, byte[] second) {
        if (Math.max(first.length, second.length) < FROM_LINES) {
            return false;
        }
        int[] ofBase = count(base);
        int[] ofFirst = count(first);
        int[] ofSecond = count(second);
        return Math.max(ofBase['\n'], Math.max(ofFirst['\n'], ofSecond['\n'])) > FROM_LINES
                && Stream.of(ofBase, ofFirst, ofSecond)
                        .allMatch(counts -> counts[0] == 0 && isCrLf(counts) == isCrLf(ofBase));
    }

    /** Null if a piece cannot be merged. */
    static @Nullable Merged merge(byte[] base, Version first, Version second, Merger merger) {
        return new Pieces(base, first, second, merger).merge();
    }

    private @Nullable Merged merge() {
        int step = STEP;
        for (int at = lineAfter(PIECE); at > 0; ) {
            int inFirst = nearest(first.bytes(), done.first(), at);
            int inSecond = inFirst < 0 ? -1 : nearest(second.bytes(), done.second(), at);
            if (inSecond >= 0 && !mergeUpTo(new Cut(at, inFirst, inSecond))) {
                return null;
            }
            // Each miss reads a whole version, so misses in a row are tried further and further apart.
            step = inSecond >= 0 ? STEP : step + STEP;
            at = lineAfter(at + (inSecond >= 0 ? PIECE : step));
        }
        if (!mergeUpTo(new Cut(base.length, first.bytes().length, second.bytes().length))) {
            return null;
        }
        ByteBuffer whole = ByteBuffer.allocate(
                pieces.stream().mapToInt(piece -> piece.bytes().length).sum());
        pieces.forEach(piece -> whole.put(piece.bytes()));
        return pieces.stream().allMatch(Merged.Clean.class::isInstance)
                ? new Merged.Clean(whole.array())
                : new Merged.Conflicted(whole.array());
    }

    private boolean mergeUpTo(Cut cut) {
        Merged piece = merger.merge(
                Arrays.copyOfRange(base, done.base(), cut.base()),
                part(first, done.first(), cut.first()),
                part(second, done.second(), cut.second()));
        done = cut;
        return piece != null && pieces.add(piece);
    }

    /** The start of a line that is not blank, could open no frontmatter and has room for the context; else 0. */
    private int lineAfter(int from) {
        for (int at = from; at + CONTEXT < base.length; at++) {
            if (base[at - 1] == '\n'
                    && base[at] != '\n'
                    && base[at] != '\r'
                    && !(base[at] == '-' && base[at + 1] == '-')) {
                return at;
            }
        }
        return 0;
    }

    /** Where a side has what surrounds {@code at} in the base, as close as may be to where it would be unedited; or -1. */
    private int nearest(byte[] side, int sideDone, int at) {
        int expected = sideDone + at - done.base();
        for (int distance = 0; expected - distance > sideDone || expected + distance < side.length; distance++) {
            if (expected - distance > sideDone && matches(side, expected - distance, at)) {
                return expected - distance;
            } else if (matches(side, expected + distance, at)) {
                return expected + distance;
            }
        }
        return -1;
    }

    private boolean matches(byte[] side, int place, int at) {
        return place >= CONTEXT
                && place + CONTEXT <= side.length
                && side[place] == base[at]
                && Arrays.equals(side, place - CONTEXT, place + CONTEXT, base, at - CONTEXT, at + CONTEXT);
    }

    private static Version part(Version version, int from, int to) {
        return new Version(Arrays.copyOfRange(version.bytes(), from, to), version.device(), version.time());
    }

    private static int[] count(byte[] bytes) {
        int[] counts = new int[256];
        for (byte each : bytes) {
            counts[each & 0xff]++;
        }
        return counts;
    }

    private static boolean isCrLf(int[] counts) {
        return 2 * counts['\r'] > counts['\n'];
    }
}
