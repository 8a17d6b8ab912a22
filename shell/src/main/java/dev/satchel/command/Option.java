package dev.satchel.command;

import java.util.List;
import org.springframework.shell.core.command.CommandOption;

/**
 * An option of a command.
 *
 * @param name without the dashes
 * @param value what help calls its value; empty for a flag
 * @param help empty for an option that only Satchel itself passes
 */
public record Option(String name, String value, Values values, String help) {
    public static final Option STORE = new Option("store", "NAME|DIR", Values.STORE, "Use this store");
    public static final Option JSON = flag("json", "Print one line of JSON and nothing else");
    public static final Option YES = flag("yes", "Answer yes to every question");
    public static final Option HELP = flag("help", "Show help");
    public static final Option VERSION = flag("version", "Show the version");
    public static final Option DRY_RUN = flag("dry-run", "Show what would change, and change nothing");
    public static final List<Option> EVERYWHERE = List.of(STORE, JSON, YES, HELP, VERSION);

    public static Option flag(String name, String help) {
        return new Option(name, "", Values.TEXT, help);
    }

    public static Option text(String name, String value, String help) {
        return new Option(name, value, Values.TEXT, help);
    }

    public boolean takesValue() {
        return !value.isEmpty();
    }

    CommandOption given(String typed) {
        return new CommandOption(' ', name, help, false, null, typed, String.class);
    }

    /** As it is typed. */
    @Override
    public String toString() {
        return "--" + name;
    }
}
