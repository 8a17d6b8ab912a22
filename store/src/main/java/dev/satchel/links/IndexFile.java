package dev.satchel.links;

import dev.satchel.files.PathRules;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Memory;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The text of {@code MEMORY.md}. An entry is a list item that begins with a link to a markdown file. Satchel adds,
 * mends and drops entries; all other text is the user's.
 */
public final class IndexFile {
    public static final String HEADING = "# Memory\n";

    private static final Pattern ENTRY_START = Pattern.compile("[ \\t]*(?:[-*+]|\\d+\\.) +\\**\\[.*\\]\\(<?");

    private static final Pattern ENTRY = Pattern.compile("\\s*+[-*] \\[[^]]*+]\\([^):]*+\\).*");

    private IndexFile() {}

    /** The line that Satchel writes for a memory. */
    public static String line(Memory memory) {
        String title = memory.name().replaceAll("[\\\\\\[\\]`<]", "\\\\$0");
        String summary = memory.summary();
        if (memory.description().isEmpty()) {
            // Links in the first line are relative to the memory, and would be dead here.
            summary = summary.replaceAll("!?\\[([^\\[\\]]*)\\]\\([^()]*\\)", "$1");
        }
        return "- [" + title + "](" + Links.destination(Layout.INDEX, memory.path()) + ")"
                + (summary.isEmpty() ? "" : " — " + summary.replace("<!--", "<\\!--"));
    }

    /** The lines that are no entry, without the headings that then have nothing under them. */
    public static List<String> prose(List<String> lines) {
        Deque<String> kept = new ArrayDeque<>();
        // Read from the end. This is the level of the next heading if no text stands before it, and else 0.
        int next = 1;
        boolean fenced = false;
        for (int i = lines.size() - 1; i >= 0; i--) {
            String line = lines.get(i);
            fenced ^= line.strip().startsWith("```");
            int level = !fenced && line.matches("(?s)#{1,6} .*") ? line.indexOf(' ') : 0;
            boolean isEntry = !fenced && ENTRY.matcher(line).matches();
            boolean isGap = line.isBlank()
                    && !fenced
                    && (kept.isEmpty() || kept.getFirst().isBlank());
            boolean isEmptyHeading = level > 0 && next > 0 && next <= level;
            if (!isEntry && !isGap && !isEmptyHeading) {
                kept.addFirst(line);
                next = line.isBlank() ? next : level;
            }
        }
        return kept.stream().dropWhile(String::isBlank).toList();
    }

    /** Every path that the text links to, anywhere. */
    public static Set<String> targets(String content) {
        return Links.find(Layout.INDEX, content).stream()
                .filter(link -> !link.wiki())
                .map(Link::target)
                .collect(Collectors.toSet());
    }

    /** Gives each entry's target to {@code fate}, which answers with the same path, another, or null to drop it. */
    public static String retarget(String content, Function<String, @Nullable String> fate) {
        return retarget(content, fate, path -> false);
    }

    /** As above, but an entry for which {@code spared} holds stays if its line has other links or lines under it. */
    public static String retarget(String content, Function<String, @Nullable String> fate, Predicate<String> spared) {
        StringBuilder out = new StringBuilder();
        int done = 0;
        int lineEnd = 0;
        for (Link link : Links.find(Layout.INDEX, content)) {
            if (link.wiki() || link.start() < lineEnd) {
                continue;
            }
            int lineStart = content.lastIndexOf('\n', link.start()) + 1;
            int feed = content.indexOf('\n', link.end());
            lineEnd = feed < 0 ? content.length() : feed + 1;
            Matcher before = ENTRY_START.matcher(content).region(lineStart, link.start());
            if (!PathRules.isMarkdown(link.target()) || !before.matches()) {
                continue;
            }
            String target = fate.apply(link.target());
            if (target == null && !(spared.test(link.target()) && saysMore(content, lineStart, link.end(), lineEnd))) {
                out.append(content, done, lineStart);
                done = lineEnd;
            } else if (target != null && !target.equals(link.target())) {
                out.append(content, done, link.start()).append(Links.destination(Layout.INDEX, target));
                done = link.end();
            }
        }
        return out.append(content, done, content.length()).toString();
    }

    private static boolean saysMore(String content, int lineStart, int linkEnd, int lineEnd) {
        String rest = content.substring(linkEnd, lineEnd);
        // After a dash comes the memory's description, whose links are its own.
        int dash = rest.indexOf(" — ");
        return (dash < 0 ? rest : rest.substring(0, dash)).contains("](")
                || indent(content, lineEnd) > indent(content, lineStart);
    }

    private static int indent(String content, int lineStart) {
        int end = lineStart;
        while (content.startsWith(" ", end) || content.startsWith("\t", end)) {
            end++;
        }
        return end - lineStart;
    }

    /** Replaces whole lines. A line that the user has reworded matches none, and so stays. */
    public static String replaceLines(String content, Map<String, String> replacements) {
        if (replacements.isEmpty()) {
            return content;
        }
        return Pattern.compile("[^\\r\\n]+")
                .matcher(content)
                .replaceAll(line -> Matcher.quoteReplacement(replacements.getOrDefault(line.group(), line.group())));
    }

    public static String append(String content, List<String> lines, String lineEnd) {
        if (lines.isEmpty()) {
            return content;
        }
        StringBuilder out = new StringBuilder(content);
        if (!content.isEmpty() && !content.endsWith(lineEnd)) {
            out.append(lineEnd);
        }
        String trimmed = content.stripTrailing();
        boolean inList = trimmed.substring(trimmed.lastIndexOf('\n') + 1).matches("(?s)\\s*[-*+] .*");
        if (!inList && !trimmed.isEmpty() && !content.endsWith(lineEnd + lineEnd)) {
            out.append(lineEnd);
        }
        lines.forEach(line -> out.append(line).append(lineEnd));
        return out.toString();
    }
}
