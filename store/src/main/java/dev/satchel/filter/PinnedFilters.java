package dev.satchel.filter;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.files.PrivateFiles;
import dev.satchel.internal.io.SpareCopy;
import dev.satchel.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The filter rules that this device holds to, kept as a block at the end of {@code .git/info/attributes}. */
final class PinnedFilters {
    private static final String HEADER =
            "# Kept by Satchel, so that no pull can switch encryption off. See `satchel approve`.\n";

    private final Path file;
    private final String own;
    private List<FilterRule> rules;

    PinnedFilters(Path gitDirectory) throws IOException {
        file = gitDirectory.resolve("info/attributes");
        byte[] lost = new SpareCopy(file).ifOriginalIsCut();
        byte[] bytes = lost != null ? lost : Files.exists(file) ? Files.readAllBytes(file) : new byte[0];
        String text = Text.decode(bytes).normalized();
        int header = text.contains(HEADER) ? text.indexOf(HEADER) : text.length();
        own = text.substring(0, header);
        rules = FilterRule.parse(text.substring(header).getBytes(UTF_8));
    }

    /** The user's own lines in the file, then the pinned ones. */
    List<FilterRule> all() {
        List<FilterRule> all = FilterRule.parse(own.getBytes(UTF_8));
        all.addAll(rules);
        return all;
    }

    /**
     * Takes in what encrypts more, and lets go of exceptions that the store no longer has. The first rules bring their
     * exceptions along.
     */
    void absorb(List<FilterRule> onDisk, List<FilterRule> committed) throws IOException {
        List<FilterRule> first = onDisk.stream().anyMatch(FilterRule::encrypts) ? onDisk : committed;
        Set<FilterRule> seen = new LinkedHashSet<>(onDisk);
        seen.addAll(committed);
        Set<FilterRule> grown = new LinkedHashSet<>(rules.isEmpty() ? first : rules);
        grown.removeIf(rule -> rule.isException() && !seen.contains(rule));
        seen.stream().filter(FilterRule::encrypts).forEach(grown::add);
        replace(List.copyOf(grown));
    }

    /** Pins exactly the encryption that these rules ask for. */
    void replace(List<FilterRule> wanted) throws IOException {
        List<FilterRule> next = new ArrayList<>();
        if (wanted.stream().anyMatch(FilterRule::encrypts)) {
            next.addAll(wanted);
            next.removeIf(rule -> !rule.encrypts() && !rule.isException());
            next.add(FilterRule.ATTRIBUTES_STAY_CLEAR);
        }
        SpareCopy copy = new SpareCopy(file);
        if (next.equals(rules) && (rules.isEmpty() || Files.exists(copy.path()))) {
            return;
        }
        String block = next.stream().map(rule -> rule.line() + "\n").collect(Collectors.joining());
        String separator = own.isEmpty() || own.endsWith("\n") ? "" : "\n";
        byte[] bytes = (next.isEmpty() ? own : own + separator + HEADER + block).getBytes(UTF_8);
        PrivateFiles.replace(file, bytes);
        if (next.isEmpty()) {
            Files.deleteIfExists(copy.path());
        } else {
            copy.save(bytes);
        }
        rules = next;
    }

    /** The patterns that {@code current} would stop encrypting. */
    List<String> weakenedBy(List<FilterRule> current) {
        if (rules.isEmpty()) {
            return List.of();
        }
        return Stream.concat(
                        rules.stream().filter(rule -> rule.encrypts() && !current.contains(rule)),
                        current.stream().filter(rule -> rule.isException() && !rules.contains(rule)))
                .map(FilterRule::pattern)
                .distinct()
                .toList();
    }
}
