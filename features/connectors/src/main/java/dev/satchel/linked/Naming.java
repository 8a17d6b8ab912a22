package dev.satchel.linked;

import dev.satchel.base.SatchelException;
import dev.satchel.files.PathRules;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How a file's name on this device answers to its name in the store.
 *
 * @param table local names and the store's, of files or of folders; it goes before the rule
 */
public record Naming(Rule rule, Map<String, String> table) {
    public static final Naming SAME = new Naming(Rule.SAME, Map.of());

    private static final Pattern GAPS = Pattern.compile("[\\s_-]+");

    /** How markdown files are named on this device. With any rule but SAME, the store has {@code meeting-notes.md}. */
    public enum Rule {
        SAME,
        /** {@code Meeting Notes.md} */
        TITLE,
        /** {@code meeting notes.md} */
        SPACES,
        /** {@code meeting_notes.md} */
        SNAKE;

        public static Rule named(String id) {
            String hint = "Use title (Meeting Notes.md), spaces (meeting notes.md), snake (meeting_notes.md) or same.";
            return Arrays.stream(values())
                    .filter(rule -> rule.name().equalsIgnoreCase(id))
                    .findFirst()
                    .orElseThrow(() -> SatchelException.usage("There is no naming rule `" + id + "`.", hint));
        }

        public String id() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The store's name for a local file. */
    String stored(String local) {
        String name = composed(local);
        return lookUp(name, false).orElseGet(() -> byRule(name, Naming::dashed));
    }

    /** The name that a file from the store gets if this device has none that answers to it. */
    String local(String stored) {
        return lookUp(composed(stored), true).orElseGet(() -> byRule(stored, this::styled));
    }

    /** Equal for the two names of one file, even where another device has stored it by another rule. */
    String key(String stored) {
        return byRule(composed(stored), Naming::dashed);
    }

    private Optional<String> lookUp(String name, boolean backwards) {
        String best = null;
        int longest = 0;
        for (Map.Entry<String, String> row : table.entrySet()) {
            String from = composed(backwards ? row.getValue() : row.getKey());
            if (from.length() > longest && (name.equals(from) || name.startsWith(from + "/"))) {
                String rest = name.substring(from.length());
                longest = from.length();
                best = (backwards ? row.getKey() : row.getValue())
                        + byRule(rest, backwards ? this::styled : Naming::dashed);
            }
        }
        return Optional.ofNullable(best);
    }

    /** Names that programs look for keep their spelling: those in hidden folders, and such as {@code AGENTS.md}. */
    private String byRule(String path, UnaryOperator<String> edit) {
        if (rule == Rule.SAME || !PathRules.isMarkdown(path) || ("/" + path).contains("/.")) {
            return path;
        }
        int start = path.lastIndexOf('/') + 1;
        int end = path.lastIndexOf('.');
        String stem = path.substring(start, end);
        return stem.matches("[A-Z]{2,}") ? path : path.substring(0, start) + edit.apply(stem) + path.substring(end);
    }

    private static String dashed(String stem) {
        return GAPS.matcher(stem.toLowerCase(Locale.ROOT)).replaceAll("-");
    }

    private String styled(String stem) {
        // A date keeps its dashes.
        Stream<String> words = Stream.of(stem.split("(?<!\\d)-|-(?!\\d)", -1));
        return words.map(word -> rule == Rule.TITLE && !word.isEmpty()
                        ? Character.toTitleCase(word.charAt(0)) + word.substring(1)
                        : word)
                .collect(Collectors.joining(rule == Rule.SNAKE ? "_" : " "));
    }

    private static String composed(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFC);
    }
}
