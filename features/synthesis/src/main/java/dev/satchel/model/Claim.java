package dev.satchel.model;

import java.util.List;
import java.util.Map;

/**
 * One thing that a model said.
 *
 * @param text markdown, without control characters
 * @param fields what the task asked for besides, each on one line
 * @param confidence 1 unless the task asked for one
 * @param evidence only the quotations that code has found in their sources
 * @param doubt why it counts as unsupported; empty if it passed both checks
 */
public record Claim(String text, Map<String, String> fields, double confidence, List<Citation> evidence, String doubt) {
    private static final String MARKER = "<!-- UNVERIFIED: ";

    /** Words of a source. */
    public record Citation(Excerpt source, String quote) {}

    public String field(String name) {
        return fields.getOrDefault(name, "");
    }

    public boolean isVerified() {
        return doubt.isEmpty();
    }

    /** The names of the sources that it cites. */
    public List<String> sources() {
        return evidence.stream().map(c -> c.source().name()).distinct().toList();
    }

    /** The claim inside a comment, where a person sees it and Claude Code does not. */
    public String marker() {
        return MARKER + Markup.line(text + " (" + doubt + ")") + " -->";
    }

    /** Whether a line of a file is a {@link #marker}. */
    public static boolean isMarker(String line) {
        return line.strip().startsWith(MARKER) && line.strip().endsWith("-->");
    }

    Claim doubted(String why) {
        return new Claim(text, fields, confidence, evidence, why);
    }
}
