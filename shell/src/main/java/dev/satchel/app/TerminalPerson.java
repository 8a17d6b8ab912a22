package dev.satchel.app;

import java.io.EOFException;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.springframework.shell.core.InputReader;

/** Asks the questions of a one-shot command, without the cost of starting JLine. */
final class TerminalPerson implements InputReader {
    @Override
    public String readInput(String question) throws IOException {
        return orEnd(terminal().readLine("%s", question));
    }

    @Override
    public char[] readPassword(String question) throws IOException {
        return orEnd(terminal().readPassword("%s", question));
    }

    private static java.io.Console terminal() throws EOFException {
        return orEnd(System.console());
    }

    private static <T> T orEnd(@Nullable T answer) throws EOFException {
        if (answer == null) {
            throw new EOFException();
        }
        return answer;
    }
}
