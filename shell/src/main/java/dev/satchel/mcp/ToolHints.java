package dev.satchel.mcp;

import java.util.Map;
import java.util.regex.Pattern;

/** Rewords a hint that was written for the command line. An agent may have no shell, or one in a sandbox. */
final class ToolHints {
    private static final Pattern COMMAND = Pattern.compile("`satchel (\\w+)[^`]*`");
    private static final Map<String, String> TOOLS = Map.of(
            "search",
            "search",
            "list",
            "search",
            "show",
            "read",
            "add",
            "remember",
            "edit",
            "update",
            "archive",
            "archive",
            "note",
            "note");

    private ToolHints() {}

    /** Names the tool for each command that has one. Any other command is the user's to run. */
    static String of(String hint) {
        if (hint.contains("user")) {
            return hint;
        }
        String reworded = COMMAND.matcher(hint)
                .replaceAll(
                        command -> TOOLS.containsKey(command.group(1)) ? "`" + TOOLS.get(command.group(1)) + "`" : "$0")
                .replace("`search` and `search` show", "`search` shows");
        return COMMAND.matcher(reworded).find()
                ? reworded + " The `satchel` command is for the user to run."
                : reworded;
    }
}
