package dev.satchel.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.console.Console;
import dev.satchel.console.Screen;
import dev.satchel.git.GitProgram;
import dev.satchel.home.Environment;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Runs the common commands in the temporary home that {@link ClassArchive} gives it, only to load their classes. */
final class Rehearsal {
    private static final String SCRIPT = """
            init one --remote remote.git
            init two --remote remote.git
            add first --tier core --tag a --text 'The password rules are in [second](../domain/second.md).'
            add second --description 'Two: *words* and `code` <b>' --text '- a list'
            note hello
            sync
            add third --store two --text 'Another'
            sync --store two
            sync
            hook session-start
            search list rules --keyword
            search list rules --json
            show second
            list
            status --json
            scan one
            archive second
            log
            """;

    private static final List<String> LATER = List.of(
            "rebuild --keyword",
            "sync",
            "search word7 word12 password --keyword",
            "search '\"word3 word4\" wrod5' --keyword --tier archive",
            "hook session-start",
            "hook session-start");

    /** Agents wait only briefly for a server before they begin without its tools. */
    private static final String MCP_START = """
            {"jsonrpc":"2.0","id":1,"method":"initialize","params":{"protocolVersion":"2025-06-18","capabilities":{},"clientInfo":{"name":"agent","version":"1"}}}
            {"jsonrpc":"2.0","method":"notifications/initialized"}
            {"jsonrpc":"2.0","id":2,"method":"tools/list"}
            """;

    private Rehearsal() {}

    public static void main(String[] arguments) throws IOException {
        Environment environment = Environment.current();
        try {
            new GitProgram(environment, environment.workingDirectory(), Duration.ofSeconds(30))
                    .run(Progress.NONE, Map.of(), "init", "--bare", "remote.git");
        } catch (SatchelException noGit) {
            // Most of the classes load all the same.
        }
        run(environment, SCRIPT, false);
        fill(environment.workingDirectory().resolve("one/memory/archive"));
        // Each opens the index anew, as a command of its own does.
        for (String line : LATER) {
            run(environment, line, false);
        }
        Environment inProject = environment.in(project(environment));
        run(inProject, "add fourth --path src --text 'Staging database: see db.ts'\nhook session-start", false);
        run(inProject, "{\"session_id\":\"s\",\"prompt\":\"staging database\"}", false, "hook", "prompt");
        run(
                inProject,
                "{\"session_id\":\"t\",\"tool_input\":{\"command\":\"cat src/db.ts\"}}",
                false,
                "hook",
                "tool-use");
        run(environment, MCP_START, false, "mcp");
        // The REPL, which finds its input at an end.
        run(environment, "", true);
        System.exit(0);
    }

    /** Agents mostly start in a work tree with an ssh remote. This one is never contacted. */
    private static Path project(Environment environment) throws IOException {
        Path root = environment.workingDirectory().resolve("project");
        Files.writeString(
                Files.createDirectories(root.resolve(".git")).resolve("config"),
                "[remote \"origin\"]\nurl = git@example.com:me/project.git\n");
        return root;
    }

    /** Enough files and words for the index to use what a real one does, and text that the scanner looks at twice. */
    private static void fill(Path folder) throws IOException {
        Files.createDirectories(folder);
        for (int page = 0; page < 300; page++) {
            String words = IntStream.range(0, 20).mapToObj(n -> "word" + n).collect(Collectors.joining(" "));
            Path file = Files.writeString(
                    folder.resolve("page" + page + ".md"),
                    "# Page\n\n" + words + " "
                            + Integer.toString(page * 7919, Character.MAX_RADIX).repeat(3)
                            + "\n\n`tool --password {{password}} -u user:name https://localhost/a` on 2026-01-05\n");
            // Old enough for its date to be trusted.
            Files.setLastModifiedTime(file, FileTime.fromMillis(0));
        }
    }

    private static void run(Environment environment, String input, boolean terminal, String... arguments) {
        Console console = new Console(System.out, System.err, Screen.of(terminal ? "012" : "", environment));
        Main.run(List.of(arguments), environment, new ByteArrayInputStream(input.getBytes(UTF_8)), console);
    }
}
