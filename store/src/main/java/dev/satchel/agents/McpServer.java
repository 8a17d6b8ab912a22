package dev.satchel.agents;

import dev.satchel.base.SatchelException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** What the two formats for registering the MCP server share. */
final class McpServer {
    static final String NAME = "satchel";
    static final String TITLE = "MCP server";

    private McpServer() {}

    /** Whether an entry by Satchel's name starts Satchel, judged by the text of its command and arguments. */
    static boolean isSatchels(String command, String arguments) {
        return command.matches("(?s)(.*[/\\\\'\"])?satchel(\\.cmd)?['\"]?") && arguments.contains("mcp");
    }

    /** Takes the command as it is written, in quotes. One that is looked up on the PATH cannot be judged. */
    static Optional<String> missing(String command) {
        return Optional.of(command)
                .filter(quoted -> quoted.matches("[\"']/[^\\\\]*[\"']"))
                .map(quoted -> quoted.substring(1, quoted.length() - 1))
                .filter(program -> !Files.isExecutable(Path.of(program)));
    }

    static SatchelException nameIsTaken(Path file) {
        return SatchelException.failed(
                file + " has another MCP server by the name `" + NAME + "`.",
                "Rename or remove that entry, then try again. The file was left as it is.");
    }
}
