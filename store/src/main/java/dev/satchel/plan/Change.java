package dev.satchel.plan;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One file's change. Null bytes mean that the file is not there.
 *
 * @param from where the file is now, if it moves to {@code path}
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed, and a plan may hold a whole import.
public record Change(
        String path, @Nullable String from, byte @Nullable [] before, byte @Nullable [] after, boolean executable) {

    public static Change of(String path, byte @Nullable [] before, byte @Nullable [] after) {
        return new Change(path, null, before, after, false);
    }

    public static Change move(String from, String to, byte[] before, byte[] after) {
        return new Change(to, from, before, after, false);
    }

    /** Where the file is before the change. */
    public String source() {
        return from == null ? path : from;
    }

    public boolean changesNothing() {
        return from == null && Arrays.equals(before, after);
    }

    public String verb() {
        return from != null ? "move" : before == null ? "add" : after == null ? "remove" : "edit";
    }
}
