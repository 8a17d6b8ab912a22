package dev.satchel.agents;

import dev.satchel.files.PathRules;
import dev.satchel.home.Environment;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The commands by which an agent starts Satchel. An agent opened from a desktop has read no shell profile, so they
 * carry what is needed to find Java, git and Satchel's own folders.
 *
 * @param store the folder of the store to use always; null to choose by the project
 */
public record Launch(Environment environment, @Nullable String store) {
    private static final List<String> FOLDERS = List.of("SATCHEL_HOME", "XDG_DATA_HOME", "XDG_CACHE_HOME");
    /** Git, and what it starts to reach a remote. */
    private static final List<String> PROGRAMS = List.of("git", "ssh", "gh", "git-credential-manager");
    /** Spares a JVM's start for the tool calls that cannot concern a memory. */
    private static final String TOOL_FILTER = "hooks/claude-plugin/scripts/if-memory";

    String program() {
        return environment.launcher().map(Path::toString).orElse("satchel");
    }

    List<String> serverArguments(Agent agent) {
        return arguments(agent, "mcp");
    }

    Map<String, String> serverVariables() {
        Map<String, String> variables = variables();
        if (!PathRules.WINDOWS) {
            variables.put("PATH", searchPath());
        }
        return variables;
    }

    /** The variables that another connection may have set, and this one does not. */
    List<String> unsetVariables() {
        return FOLDERS.stream().filter(name -> !variables().containsKey(name)).toList();
    }

    /** A line for a shell. */
    String hook(Agent agent, HookEvent event) {
        List<String> words = new ArrayList<>();
        // Windows gives every program the user's variables, and its shells have no such syntax.
        if (!PathRules.WINDOWS) {
            variables().forEach((name, value) -> words.add(name + "=" + quoted(value)));
            words.add("PATH=\"${PATH:-/bin}\":" + quoted(searchPath()));
            Path filter = Path.of(program()).resolveSibling(TOOL_FILTER);
            if ((event == HookEvent.TOOL_USE || event == HookEvent.REBRIEF)
                    && environment.launcher().isPresent()
                    && Files.isExecutable(filter)) {
                words.add(quoted(filter.toString()));
            }
        }
        words.add(quoted(program().replace(File.separatorChar, '/')));
        arguments(agent, "hook", event.id()).forEach(word -> words.add(quoted(word)));
        return String.join(" ", words);
    }

    private List<String> arguments(Agent agent, String... command) {
        List<String> arguments = new ArrayList<>(List.of(command));
        arguments.addAll(List.of("--agent", agent.id()));
        if (store != null) {
            arguments.addAll(List.of("--store", store));
        }
        return arguments;
    }

    private Map<String, String> variables() {
        Map<String, String> variables = new LinkedHashMap<>();
        for (String name : environment.get("SATCHEL_HOME").isPresent() ? List.of("SATCHEL_HOME") : FOLDERS) {
            environment.get(name).map(environment::path).ifPresent(folder -> variables.put(name, folder.toString()));
        }
        variables.put("JAVA_HOME", System.getProperty("java.home"));
        return variables;
    }

    /** Not the whole PATH, which differs from one terminal to the next and would rewrite the settings each time. */
    private String searchPath() {
        List<String> path = List.of(environment.get("PATH").orElse("").split(":", -1));
        Set<String> folders = new LinkedHashSet<>();
        for (String program : environment.launcher().isPresent()
                ? PROGRAMS
                : Stream.concat(PROGRAMS.stream(), Stream.of(program())).toList()) {
            path.stream()
                    .filter(folder -> folder.startsWith("/") && Files.isExecutable(Path.of(folder, program)))
                    .findFirst()
                    .ifPresent(folders::add);
        }
        folders.addAll(List.of("/usr/bin", "/bin"));
        return String.join(":", folders);
    }

    private static String quoted(String word) {
        return word.matches("[\\w/.:@%+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
