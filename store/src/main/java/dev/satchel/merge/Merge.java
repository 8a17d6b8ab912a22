package dev.satchel.merge;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Merges two versions of a file. Swapping the sides changes nothing. */
public final class Merge {
    private Merge() {}

    /** Merges by the kind of file that {@code path} names. {@code base} is null when both sides created it. */
    public static Merged merge(String path, byte @Nullable [] base, Version ours, Version theirs) {
        if (Arrays.equals(base, ours.bytes()) || Arrays.equals(ours.bytes(), theirs.bytes())) {
            return new Merged.Clean(theirs.bytes());
        }
        if (Arrays.equals(base, theirs.bytes())) {
            return new Merged.Clean(ours.bytes());
        }
        return Arrays.compare(ours.bytes(), theirs.bytes()) < 0
                ? new Merged.BothCopies(ours.bytes(), theirs)
                : new Merged.BothCopies(theirs.bytes(), ours);
    }
}
