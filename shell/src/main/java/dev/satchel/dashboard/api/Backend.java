package dev.satchel.dashboard.api;

import dev.satchel.command.Session;
import dev.satchel.console.Console;
import java.util.List;

/** What the API needs of the process that it runs in. Any thread may call it. */
public interface Backend {
    /** The one to show unless told comes first. */
    List<Host.Kept> stores();

    /** Counts a change that a watcher would hear of late or never, and has the store synced soon. */
    void touch(Host.Kept store);

    /** A new session for one request. */
    Session session(Console console);
}
