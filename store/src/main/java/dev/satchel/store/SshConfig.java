package dev.satchel.store;

import dev.satchel.home.Environment;
import dev.satchel.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the host that a name stands for in {@code ~/.ssh/config}. {@code ssh -G} knows too, but is too slow for a hook. */
final class SshConfig {

    private static final int DEEPEST_INCLUDE = 8;

    private final Environment environment;
    private final String alias;
    private final Set<Path> reading = new HashSet<>();

    private SshConfig(Environment environment, String alias) {
        this.environment = environment;
        this.alias = alias;
    }

    /** In lower case; the name itself if no {@code HostName} applies to it. */
    static String hostName(String alias, Environment environment) {
        return new SshConfig(environment, alias)
                .find(environment.userHome().resolve(".ssh/config"))
                .map(name -> name.replace("%h", alias).toLowerCase(Locale.ROOT))
                .orElse(alias);
    }

    /** As in ssh, the first value that applies counts. */
    private Optional<String> find(Path file) {
        if (!Files.isRegularFile(file) || reading.size() > DEEPEST_INCLUDE || !reading.add(file)) {
            return Optional.empty();
        }
        try {
            boolean applies = true;
            for (String line :
                    Text.decode(Files.readAllBytes(file)).normalized().split("\n", -1)) {
                List<String> words = words(line);
                if (words.size() < 2) {
                    continue;
                }
                String keyword = words.get(0).toLowerCase(Locale.ROOT);
                List<String> values = words.subList(1, words.size());
                if (keyword.equals("host")) {
                    applies = isAmong(values);
                } else if (keyword.equals("match")) {
                    applies = isMatched(values);
                } else if (applies && keyword.equals("hostname")) {
                    return Optional.of(values.get(0));
                } else if (applies && keyword.equals("include")) {
                    Optional<String> included = findIncluded(values);
                    if (included.isPresent()) {
                        return included;
                    }
                }
            }
        } catch (IOException | InvalidPathException unreadable) {
            // The project then goes by the name in its remote.
        } finally {
            reading.remove(file);
        }
        return Optional.empty();
    }

    private Optional<String> findIncluded(List<String> patterns) {
        return patterns.stream()
                .flatMap(pattern -> files(pattern).stream())
                .flatMap(file -> find(file).stream())
                .findFirst();
    }

    /** The files that an {@code Include} means, in order. A relative path starts from {@code ~/.ssh}. */
    private List<Path> files(String pattern) {
        boolean fromHome = pattern.startsWith("~/");
        String[] parts = (fromHome ? pattern.substring(2) : pattern).split("[/\\\\]", -1);
        List<Path> found = List.of(environment.userHome().resolve(fromHome ? "" : ".ssh"));
        for (int i = 0; i < parts.length; i++) {
            boolean isRoot = i == 0 && (parts[i].isEmpty() || parts[i].endsWith(":"));
            List<Path> next = new ArrayList<>();
            for (Path folder : found) {
                for (String name : isRoot ? List.of(parts[i] + "/") : names(folder, parts[i])) {
                    next.add(folder.resolve(name));
                }
            }
            found = next;
        }
        return found;
    }

    private static List<String> names(Path folder, String pattern) {
        if (!pattern.contains("*") && !pattern.contains("?")) {
            return List.of(pattern);
        }
        String[] names = folder.toFile().list();
        return names == null
                ? List.of()
                : Stream.of(names)
                        .filter(name -> !name.startsWith(".") && fits(name, pattern))
                        .sorted()
                        .toList();
    }

    /** A {@code Match} that asks for more than the host, such as {@code exec}, is taken not to apply. */
    private boolean isMatched(List<String> criteria) {
        String kind = criteria.get(0).toLowerCase(Locale.ROOT);
        return kind.equals("all")
                || (criteria.size() == 2
                        && (kind.equals("host") || kind.equals("originalhost"))
                        && isAmong(List.of(criteria.get(1).split(",", -1))));
    }

    private boolean isAmong(List<String> patterns) {
        boolean among = false;
        for (String pattern : patterns) {
            if (pattern.startsWith("!") && fits(alias, pattern.substring(1))) {
                return false;
            }
            among |= fits(alias, pattern);
        }
        return among;
    }

    private static boolean fits(String name, String pattern) {
        if (!pattern.contains("*") && !pattern.contains("?")) {
            return name.equalsIgnoreCase(pattern);
        }
        return name.matches(
                "(?i)\\Q" + pattern.replace("\\", "").replace("*", "\\E.*\\Q").replace("?", "\\E.\\Q") + "\\E");
    }

    /** The keyword and its values, without quotes or a comment. An equals sign may follow the keyword. */
    private static List<String> words(String line) {
        List<String> words = new ArrayList<>();
        StringBuilder word = new StringBuilder();
        boolean quoted = false;
        for (char c : (line + " ").toCharArray()) {
            boolean inKeyword = words.isEmpty() || (words.size() == 1 && word.isEmpty());
            if (c == '"') {
                quoted = !quoted;
            } else if (c == '#' && !quoted && word.isEmpty()) {
                break;
            } else if (quoted || !(Character.isWhitespace(c) || (c == '=' && inKeyword))) {
                word.append(c);
            } else if (!word.isEmpty()) {
                words.add(word.toString());
                word.setLength(0);
            }
        }
        return words;
    }
}
