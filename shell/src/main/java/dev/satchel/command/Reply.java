package dev.satchel.command;

import dev.satchel.base.SatchelException;
import dev.satchel.console.Console;
import dev.satchel.console.Style;
import dev.satchel.console.Table;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jline.utils.AttributedString;

/** A command's answer. It takes sentences and JSON fields alike, and standard output gets only the kind asked for. */
public final class Reply {
    private final Console console;
    private final boolean json;
    private final Map<String, Object> fields = new LinkedHashMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private Exit exit = Exit.DONE;
    private boolean verbatim;

    public Reply(Console console, boolean json) {
        this.console = console;
        this.json = json;
    }

    public boolean isJson() {
        return json;
    }

    public Reply field(String name, Object value) {
        fields.put(name, value);
        return this;
    }

    public Reply fields(Map<String, Object> more) {
        fields.putAll(more);
        return this;
    }

    /** A field that lists what {@code json} makes of each item. */
    public <T> Reply list(String name, Collection<T> items, Function<T, ?> json) {
        return field(name, items.stream().map(json).toList());
    }

    public Reply say(String text) {
        return say(text, Style.PLAIN);
    }

    public Reply say(String text, Style style) {
        if (!json) {
            console.print(text, style);
        }
        return this;
    }

    /** One line of parts that are safe already. */
    public Reply say(AttributedString... parts) {
        if (!json) {
            console.print(parts);
        }
        return this;
    }

    public Reply table(Table table) {
        if (!json) {
            table.print(console);
        }
        return this;
    }

    /** Makes these bytes the whole of standard output, for a caller with a protocol of its own. */
    public void verbatim(byte[] bytes) {
        verbatim = true;
        console.write(bytes);
    }

    /** Something to know that is no result. */
    public Reply remark(String text, Style style) {
        console.printError(console.text(text, style));
        return this;
    }

    public Reply warn(String text) {
        return warnings.add(text) ? labelled("Warning: ", Style.WARNING, text) : this;
    }

    public Reply hint(String text) {
        return labelled("Hint: ", Style.NAME, text);
    }

    /** Done, but not everything. A failure outranks it. */
    public Reply needsPerson() {
        exit = exit == Exit.DONE ? Exit.NEEDS_PERSON : exit;
        return this;
    }

    public void fail(SatchelException failure) {
        exit = Exit.of(failure.kind());
        field("error", failure.getMessage()).field("hint", failure.hint());
        labelled("Error: ", Style.BAD, failure.getMessage()).hint(failure.hint());
    }

    public Exit exit() {
        return exit;
    }

    public void finish() {
        if (json && !verbatim) {
            if (!warnings.isEmpty()) {
                fields.putIfAbsent("warnings", warnings);
            }
            console.printJson(fields);
        }
        if (!console.flush()) {
            // Neither git nor a script may take half of the output for the whole.
            exit = Exit.FAILED;
        }
    }

    private Reply labelled(String label, Style style, String text) {
        console.printError(style.of(label), console.text(text, Style.PLAIN));
        return this;
    }
}
