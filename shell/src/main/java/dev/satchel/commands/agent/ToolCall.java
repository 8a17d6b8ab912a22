package dev.satchel.commands.agent;

import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
import dev.satchel.files.PathRules;
import dev.satchel.home.Environment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The files that one of an agent's tools names, as they were typed.
 *
 * @param read those whose text the agent has seen
 * @param written those that it may have changed
 * @param certain those that are surely meant as files, whether or not they exist
 * @param searched those in which it has searched, and other words that a reading program was given
 */
record ToolCall(Set<String> read, Set<String> written, Set<String> certain, Set<String> searched) {
    private static final Pattern PATH_KEY = Pattern.compile("(?i).*(path|file|filename)s?");
    private static final List<String> FOLDER_KEYS =
            List.of("workdir", "cwd", "dir_path", "directory", "working_directory");
    /** A heredoc may have thousands of words. */
    private static final int MOST_FILES = 200;

    private static final Pattern WRITING_TOOL = Pattern.compile("write|edit|create|replace|patch|insert");
    private static final Pattern READING_TOOL = Pattern.compile("read|view");
    private static final Pattern PATCHED = Pattern.compile("(?m)^\\*\\*\\* (?:Add File|Update File|Move to): (.+)$");
    private static final Pattern WORD =
            Pattern.compile("(?:'[^'\n]*+'|\"[^\"\n]*+\"|\\\\.|[^\\s'\"\\\\;&|<>()]++)++|[;&|\n>]");
    private static final Set<String> READERS = Set.of("cat", "head", "tail", "sed", "less", "more", "bat", "nl");
    private static final Set<String> SEARCHERS = Set.of("grep", "rg");
    /** These name a file without showing or changing its text. */
    private static final Set<String> LISTERS = Set.of("ls", "wc", "find", "stat", "echo", "printf", "cd");

    private static final Set<String> SHELLS = Set.of("sh", "bash", "zsh");

    static ToolCall of(HookInput input) {
        ToolCall call = new ToolCall(
                new LinkedHashSet<>(), new LinkedHashSet<>(), new LinkedHashSet<>(), new LinkedHashSet<>());
        String tool = input.text("tool_name", "toolName").toLowerCase(Locale.ROOT);
        Map<String, Object> arguments = input.toolArguments();
        String folder = FOLDER_KEYS.stream()
                .map(key -> Json.asString(arguments.get(key)))
                .filter(path -> !path.isEmpty())
                .findFirst()
                .map(path -> path + "/")
                .orElse("");
        for (Map.Entry<String, Object> argument : arguments.entrySet()) {
            if (PATH_KEY.matcher(argument.getKey()).matches()) {
                List<String> paths = strings(argument.getValue());
                call.certain.addAll(paths);
                if (WRITING_TOOL.matcher(tool).find()) {
                    call.written.addAll(paths);
                } else if (READING_TOOL.matcher(tool).find()) {
                    call.read.addAll(paths);
                }
            }
        }
        for (String key : List.of("command", "cmd", "input", "patch")) {
            String command = String.join("\n", strings(arguments.get(key)));
            if (command.contains("*** Begin Patch")) {
                PATCHED.matcher(command)
                        .results()
                        .map(file -> within(folder, file.group(1).strip()))
                        .forEach(path -> call.noteCertain(call.written, path));
            } else {
                call.noteShell(command, folder);
            }
        }
        return call;
    }

    boolean isEmpty() {
        return certain.isEmpty() && written.isEmpty() && searched.isEmpty();
    }

    /** All of them, made absolute. A word of a command that may be anything counts only if there is such a file. */
    List<Path> files(Environment environment) {
        Set<Path> files = new LinkedHashSet<>();
        for (String name :
                Stream.of(certain, written, searched).flatMap(Set::stream).toList()) {
            try {
                Path file = environment.path(name);
                if (files.size() < MOST_FILES
                        && (certain.contains(name) ? !Files.isDirectory(file) : Files.isRegularFile(file))) {
                    files.add(file);
                }
            } catch (SatchelException notAPath) {
                // A word that only looked like one.
            }
        }
        return List.copyOf(files);
    }

    /** A rough reading of a command line, which expands nothing. A write that it misses still meets the gate. */
    private void noteShell(String line, String start) {
        List<String> command = new ArrayList<>();
        String folder = start;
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
            String word = words.get(i);
            String path = within(folder, word);
            if (SHELLS.contains(program) && words.get(i - 1).matches("-[a-z]*c")) {
                noteShell(word, folder);
            } else if (words.get(i - 1).equals(">")) {
                noteCertain(written, path);
            } else if (READERS.contains(program) && PathRules.fileName(word).contains(".") && !word.startsWith("-")) {
                noteCertain(inPlace ? written : read, path);
            } else if (READERS.contains(program) || SEARCHERS.contains(program)) {
                searched.add(path);
            } else if (!LISTERS.contains(program)) {
                written.add(path);
            }
        }
    }

    private void noteCertain(Set<String> kind, String path) {
        kind.add(path);
        certain.add(path);
    }

    private static List<String> strings(@Nullable Object value) {
        return value instanceof String text ? List.of(text) : Json.asStrings(value);
    }

    private static String unquoted(String word) {
        return word.replaceAll("\\\\(.)|['\"]", "$1").replaceFirst("^\\$(HOME|\\{HOME})/", "~/");
    }

    /** A folder that has grown past any real path is dropped. */
    private static String within(String folder, String path) {
        return path.startsWith("/") || path.startsWith("~") || folder.length() > 4096 ? path : folder + path;
    }
}
