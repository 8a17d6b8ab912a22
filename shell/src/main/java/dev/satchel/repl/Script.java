package dev.satchel.repl;

import dev.satchel.base.SatchelException;
import dev.satchel.command.Dispatcher;
import dev.satchel.command.ShellWords;
import dev.satchel.memory.Layout;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs the lines of standard input as commands. Each runs as soon as it has arrived, and a failure stops no other. */
public record Script(Dispatcher dispatcher, List<String> options) {
    private static final int LONGEST_COMMAND = 2 * (int) Layout.MAX_FILE_BYTES;

    /** Returns the first exit code that was not 0. */
    public int run(InputStream input) throws IOException {
        ScriptLines lines = new ScriptLines(input);
        int result = 0;
        for (List<String> words = next(lines); words != null && !Repl.isExit(words); words = next(lines)) {
            int code = words.isEmpty()
                    ? 0
                    : dispatcher.run(
                            Stream.concat(options.stream(), words.stream()).toList());
            result = result == 0 ? code : result;
        }
        return result;
    }

    private static @Nullable List<String> next(ScriptLines lines) throws IOException {
        ShellWords command = new ShellWords();
        int length = 0;
        for (String line = lines.next(LONGEST_COMMAND); line != null; line = lines.next(LONGEST_COMMAND - length)) {
            Optional<List<String>> words = command.add(line);
            if (words.isPresent()) {
                return words.get();
            }
            length += line.length() + 1;
        }
        if (length > 0) {
            throw SatchelException.usage(
                    "The input ended inside a quote, so the last command did not run.",
                    "Close the quote, or write a single one as \\' or \\\".");
        }
        return null;
    }
}
