package dev.satchel.agents;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/** Satchel's entries of one kind in one of an agent's files. Edits go from text to text; no file is empty text. */
public sealed interface Part permits HookFile, McpServer, AllowRule, InstructionBlock {
    Path file();

    /** What the user calls it. */
    String title();

    /** The text with the entries added, or brought up to date. */
    String with(String text, Setup setup) throws IOException;

    /** The text without the entries, and without what only held them. Empty if the file only held them. */
    String without(String text);

    /** The program that the installed entry starts, if that has been moved or removed. */
    default Optional<String> missingProgram() throws IOException {
        return Optional.empty();
    }

    default boolean isInstalled() throws IOException {
        String text = FileEdit.read(file()).content();
        return !without(text).equals(text);
    }
}
