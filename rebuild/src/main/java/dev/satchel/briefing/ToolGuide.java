package dev.satchel.briefing;

import dev.satchel.internal.recall.Audience;
import dev.satchel.store.Store;
import dev.satchel.store.Stores;
import java.io.IOException;
import java.util.List;

/** The briefing's words on how to use the memory. They name MCP tools if the agent has them, and else commands. */
record ToolGuide(String use, String replacing, String search) {
    static final String WHEN_TO_SAVE =
            "Worth saving, as soon as it comes up: a preference, a correction, a decision with its reason,"
                    + " a fix that took long to find. Not what the code shows. ";

    static ToolGuide of(Store store, Audience audience, int budget) throws IOException {
        String prefix = audience.toolPrefix();
        if (prefix != null) {
            return new ToolGuide(
                    "Satchel's MCP tool `" + prefix + "read` gives a memory, and `" + prefix
                            + "remember` saves one for later sessions on all devices.\n",
                    "When a fact has changed, `supersedes` in the new memory replaces the old one; `" + prefix
                            + "update` corrects a detail.\n",
                    prefix + "search");
        }
        String satchel = command(store, budget);
        String program = store.environment()
                .launcher()
                .map(path -> " (the program is " + path + ")")
                .orElse("");
        return new ToolGuide(
                "`" + satchel + " show NAME` reads a memory, and `" + satchel
                        + " add NAME --description TEXT --text TEXT` saves one for later sessions on all devices"
                        + program + ".\n",
                "When a fact has changed, `--supersedes NAME` replaces the old memory.\n",
                satchel + " search WORDS");
    }

    /** With several stores the command names this one, so that the agent never searches or writes to another. */
    private static String command(Store store, int budget) throws IOException {
        List<Stores.Entry> stores = new Stores(store.home()).all();
        boolean registered = stores.stream().anyMatch(entry -> entry.root().equals(store.root()));
        String command = "satchel --store " + (registered ? store.name() : "'" + store.root() + "'");
        return (registered && stores.size() == 1) || command.length() > budget / 12 ? "satchel" : command;
    }
}
