package dev.satchel.conversations;

import java.nio.file.Path;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One session with the agent.
 *
 * @param project the folder that it was started in, on the device that it was read from; empty if unknown
 * @param file null once the agent has deleted it, so that only the encrypted copy is left
 * @param key its place in that copy; empty if it is read from the file
 * @param version differs whenever its content does
 */
public record Transcript(
        String id,
        String project,
        Instant modified,
        @Nullable Path file,
        String key,
        String version) {

    /**
     * Something that the user or the agent said, with its secrets masked.
     *
     * @param role {@code user} or {@code assistant}
     * @param time as the transcript has it; may be empty
     * @param line its line in the transcript, from 1
     */
    public record Message(String role, String time, int line, String text) {}
}
