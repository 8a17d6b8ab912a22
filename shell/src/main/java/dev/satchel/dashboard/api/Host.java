package dev.satchel.dashboard.api;

import dev.satchel.command.Action;
import dev.satchel.console.Console;
import java.nio.file.Path;
import java.util.List;

/** The process that the API runs in, as programs for 0.2.0 give it. New ones give a {@link Backend}. */
public interface Host {
    /** How a store's last sync ended. */
    enum Condition {
        STARTING,
        LEVEL,
        NEEDS_PERSON,
        DELETION_WAITING,
        FAILED
    }

    /**
     * A store that it keeps.
     *
     * @param state its condition in words
     * @param changes grows whenever one of its files changes
     */
    record Kept(String name, Path root, Condition condition, String state, long changes) {}

    /** The one to show unless told comes first. */
    List<Kept> stores();

    /** Counts a change that a watcher would hear of late or never, and has the store synced soon. */
    void touch(Kept store);

    /** Runs one of Satchel's commands, and returns its exit code. */
    int run(List<String> arguments, Console console);

    /** As above, with this as the only command there is. */
    int run(Action action, List<String> arguments, Console console);
}
