package dev.satchel.commands.agent;

import dev.satchel.base.Json;
import dev.satchel.files.PathRules;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The markdown files that one of an agent's tools names, as they were typed.
 *
 * @param read those whose text the agent has seen
 * @param written those that it may have changed
 */
record ToolCall(Set<String> read, Set<String> written) {
    private static final List<String> PATH_KEYS =
            List.of("file_path", "filePath", "path", "absolute_path", "target_file");
    private static final Pattern WRITING_TOOL = Pattern.compile("write|edit|create|replace|patch|insert");
    private static final Pattern READING_TOOL = Pattern.compile("read|view");
    private static final Pattern PATCHED = Pattern.compile("(?m)^\\*\\*\\* (?:Add File|Update File|Move to): (.+)$");
    private static final Pattern WORD =
            Pattern.compile("(?:'[^'\n]*+'|\"[^\"\n]*+\"|\\\\.|[^\\s'\"\\\\;&|<>()]++)++|[;&|\n>]");
    private static final Set<String> READERS = Set.of("cat", "head", "tail", "sed", "less", "more", "bat", "nl");
    private static final Set<String> SEARCHERS = Set.of("grep", "rg", "ls", "wc", "find", "stat");

    static ToolCall of(HookInput input) {
        ToolCall call = new ToolCall(new LinkedHashSet<>(), new LinkedHashSet<>());
        String tool = input.text("tool_name", "toolName").toLowerCase(Locale.ROOT);
        Map<String, Object> arguments = input.toolArguments();
        for (String key : PATH_KEYS) {
            if (WRITING_TOOL.matcher(tool).find()) {
                note(call.written, Json.asString(arguments.get(key)));
            } else if (READING_TOOL.matcher(tool).find()) {
                note(call.read, Json.asString(arguments.get(key)));
            }
        }
        for (String key : List.of("command", "cmd", "input", "patch")) {
            Object value = arguments.get(key);
            String command = value instanceof List ? String.join("\n", Json.asStrings(value)) : Json.asString(value);
            if (command.contains("*** Begin Patch")) {
                PATCHED.matcher(command)
                        .results()
                        .forEach(file -> note(call.written, file.group(1).strip()));
            } else {
                call.noteShell(command);
            }
        }
        return call;
    }

    /** A rough reading of a command line, which expands nothing. A write that it misses still meets the gate. */
    private void noteShell(String line) {
        List<String> command = new ArrayList<>();
        String folder = "";
        for (String word : Stream.concat(WORD.matcher(line).results().map(MatchResult::group), Stream.of(";"))
                .toList()) {
            if (word.length() > 1 || ";&|\n".indexOf(word.charAt(0)) < 0) {
                command.add(unquoted(word));
            } else if (!command.isEmpty()) {
                if (command.size() == 2 && command.get(0).equals("cd")) {
                    folder = within(folder, command.get(1)) + "/";
                }
                noteCommand(command, folder);
                command.clear();
            }
        }
    }

    private void noteCommand(List<String> words, String folder) {
        String program = PathRules.fileName(words.get(0));
        boolean inPlace =
                program.equals("sed") && words.stream().anyMatch(word -> word.matches("-[a-zA-Z]*i.*|--in-place.*"));
        for (int i = 1; i < words.size(); i++) {
            if (inPlace
                    || words.get(i - 1).equals(">")
                    || !(READERS.contains(program) || SEARCHERS.contains(program))) {
                note(written, within(folder, words.get(i)));
            } else if (READERS.contains(program)) {
                note(read, within(folder, words.get(i)));
            }
        }
    }

    private static String unquoted(String word) {
        return word.replaceAll("\\\\(.)|['\"]", "$1").replaceFirst("^\\$(HOME|\\{HOME})/", "~/");
    }

    /** A folder that has grown past any real path is dropped. */
    private static String within(String folder, String path) {
        return path.startsWith("/") || path.startsWith("~") || folder.length() > 4096 ? path : folder + path;
    }

    private static void note(Set<String> paths, String path) {
        if (PathRules.isMarkdown(path)) {
            paths.add(path);
        }
    }
}
