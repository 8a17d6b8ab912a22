package dev.satchel.repl;

import dev.satchel.base.SatchelException;
import dev.satchel.text.Text;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** The lines of a script, however it was saved: any line ends, UTF-8, UTF-16 as PowerShell writes it, or a code page. */
final class ScriptLines {
    private final InputStream input;
    private final @Nullable Reader utf16;

    ScriptLines(InputStream stream) throws IOException {
        input = new BufferedInputStream(stream);
        input.mark(1);
        boolean marked = input.read() >= 0xfe;
        input.reset();
        utf16 = marked ? new BufferedReader(new InputStreamReader(input, StandardCharsets.UTF_16)) : null;
    }

    /** The next line, or null at the end. One that is longer than {@code longest} is refused without being read. */
    @Nullable
    String next(int longest) throws IOException {
        StringBuilder line = new StringBuilder();
        int unit = read();
        for (; unit >= 0 && unit != '\n'; unit = read()) {
            if (line.append((char) unit).length() > longest) {
                throw SatchelException.usage(
                        "A command is over the limit of 20 MB.", "Check for a quote that is never closed.");
            }
        }
        if (unit < 0 && line.length() == 0) {
            return null;
        }
        String text = utf16 != null
                ? line.toString()
                : Text.decode(line.toString().getBytes(StandardCharsets.ISO_8859_1))
                        .content();
        return text.endsWith("\r") ? text.substring(0, text.length() - 1) : text;
    }

    private int read() throws IOException {
        return utf16 != null ? utf16.read() : input.read();
    }
}
