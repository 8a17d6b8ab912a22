package dev.satchel.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.Json;
import dev.satchel.internal.io.PieceWriter;
import dev.satchel.secrets.SecretScanner;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jline.utils.AttributedString;
import org.jspecify.annotations.Nullable;

/** Standard output and standard error. */
public final class Console {
    private static final int NARROWEST = 20;
    private static final int PIECE = 1 << 16;

    private final PrintStream out;
    private final PrintStream err;
    private final Screen screen;
    private volatile UnaryOperator<String> mask =
            text -> SecretScanner.standard().mask(text);
    private int columns = 80;
    private boolean statusShown;

    public Console(OutputStream out, OutputStream err, Screen screen) {
        this.out = new PrintStream(new BufferedOutputStream(out, 1 << 16), false, UTF_8);
        this.err = new PrintStream(err, true, UTF_8);
        this.screen = screen;
    }

    public Screen screen() {
        return screen;
    }

    /** The terminal's width; unbounded for a pipe, where nothing is cut or wrapped. */
    public int columns() {
        return screen.output() ? columns : Integer.MAX_VALUE;
    }

    /** A terminal that does not know its size reports 0, which is passed over. */
    public void resize(int width) {
        if (width > 0) {
            columns = Math.max(NARROWEST, width);
        }
    }

    /** Masks by a store's own rules from now on. */
    public void maskWith(UnaryOperator<String> rules) {
        mask = rules;
    }

    public String mask(String text) {
        return text.isEmpty() ? text : mask.apply(text);
    }

    /** Any text, made safe to print. */
    public AttributedString text(String untrusted, Style style) {
        return style.of(mask(untrusted));
    }

    public synchronized void print(AttributedString... parts) {
        clearStatus();
        out.println(render(screen.output(), parts));
        if (screen.output()) {
            out.flush();
        }
    }

    /** Masks and prints any text. A long one is styled in pieces, since styled text takes ten bytes a character. */
    public synchronized void print(String untrusted, Style style) {
        String text = mask(untrusted);
        int start = 0;
        while (text.length() - start > PIECE) {
            int end = start + PIECE - (Character.isLowSurrogate(text.charAt(start + PIECE)) ? 1 : 0);
            clearStatus();
            out.print(render(screen.output(), style.of(text.substring(start, end))));
            start = end;
        }
        print(style.of(text.substring(start)));
    }

    public synchronized void printError(AttributedString... parts) {
        clearStatus();
        out.flush();
        err.println(render(screen.errors(), parts));
    }

    /** Prints one line of JSON, each string masked. */
    public synchronized void printJson(Map<String, Object> object) {
        try {
            Json.line(masked(object), new PieceWriter(piece -> write(harmless(piece))));
        } catch (IOException e) {
            throw new AssertionError("A print stream reports failures only when asked", e);
        }
        write(harmless("\n"));
    }

    /** JSON that is harmless on a terminal too: it also escapes the control characters that JSON allows. */
    public static byte[] jsonLine(@Nullable Object value) {
        return harmless(Json.line(value) + "\n");
    }

    /** As {@link #jsonLine}, for any piece of JSON text. */
    public static byte[] harmless(String json) {
        StringBuilder line = new StringBuilder();
        for (int i = 0; i < json.length(); i++) {
            char c = json.charAt(i);
            if ((c >= 0x7f && c <= 0x9f) || (c >= 0x2028 && c <= 0x202e)) {
                line.append(String.format("\\u%04x", (int) c));
            } else {
                line.append(c);
            }
        }
        return line.toString().getBytes(UTF_8);
    }

    /** Writes bytes for a program to read, unchecked. */
    public synchronized void write(byte[] bytes) {
        clearStatus();
        out.writeBytes(bytes);
    }

    /** Sends what is buffered, and says whether all output so far has arrived. */
    public synchronized boolean flush() {
        return !out.checkError();
    }

    /** Shows a line that the next output replaces. */
    synchronized void showStatus(String status) {
        err.print("\r" + Style.PLAIN.of(status).columnSubSequence(0, columns - 1) + "\033[K");
        err.flush();
        statusShown = true;
    }

    synchronized void clearStatus() {
        if (statusShown) {
            err.print("\r\033[K");
            err.flush();
            statusShown = false;
        }
    }

    private String render(boolean terminal, AttributedString... parts) {
        StringBuilder line = new StringBuilder();
        for (AttributedString part : parts) {
            line.append(terminal && screen.colour() ? part.toAnsi() : part.toString());
        }
        return line.toString();
    }

    private @Nullable Object masked(@Nullable Object value) {
        if (value instanceof Map<?, ?> map) {
            Map<Object, @Nullable Object> copy = new LinkedHashMap<>();
            map.forEach((key, item) -> copy.put(key, masked(item)));
            return copy;
        } else if (value instanceof Collection<?> items) {
            return items.stream().map(this::masked).toList();
        }
        return value == null || value instanceof Number || value instanceof Boolean ? value : mask(value.toString());
    }
}
