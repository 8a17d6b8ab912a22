package dev.satchel.merge;

import dev.satchel.merge.Conflict.Side;
import dev.satchel.text.Frontmatter;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Writes and reads the three comments around a conflict.
 *
 * <p>In frontmatter they are YAML comments, and so is the first version, which leaves the key defined once. When a
 * version itself quotes a marker, the real ones carry a number, as a longer fence encloses a shorter one.
 */
final class Markers {
    static final String START = "<!-- CONFLICT: ";
    private static final String FIRST = "version from ";
    private static final String SECOND = "other version from ";
    private static final String END = "end";
    private static final String CLOSE = " -->";
    private static final String AT = " at ";

    /** A conflict on the lines from {@code from} up to {@code to}. */
    record Found(int from, int to, Conflict conflict) {}

    private record Marker(int line, String prefix, String number, String words) {}

    private record Triple(Marker first, Marker second, int end) {}

    private Markers() {}

    static String write(Conflict conflict) {
        String first = conflict.first().text();
        String second = conflict.second().text();
        String live = second.isEmpty() ? first : second;
        String prefix = conflict.inFrontmatter() ? live.substring(0, Tokens.indent(live)) + "# " : "";
        String start = prefix + START + freeNumber(first + second);
        return start + FIRST + label(conflict.first()) + CLOSE + "\n"
                + (second.isEmpty() ? first : prefixed(first, prefix))
                + start + SECOND + label(conflict.second()) + CLOSE + "\n"
                + second
                + start + END + CLOSE + "\n";
    }

    /** Every complete set of markers on these lines, quoted in code or not. */
    static List<Found> scan(Tokens lines, int from, int to, boolean inFrontmatter) {
        List<Found> found = new ArrayList<>();
        if (!lines.join(from, to).contains(START)) {
            return found;
        }
        Map<String, Marker> firsts = new HashMap<>();
        Map<String, Marker> seconds = new HashMap<>();
        Deque<Triple> outermost = new ArrayDeque<>();
        for (int i = from; i < to; i++) {
            Marker marker = marker(lines.get(i), i, inFrontmatter);
            if (marker == null) {
                continue;
            }
            if (marker.words().startsWith(FIRST)) {
                firsts.put(marker.number(), marker);
                seconds.remove(marker.number());
            } else if (marker.words().startsWith(SECOND)) {
                seconds.put(marker.number(), marker);
            } else if (marker.words().equals(END)) {
                Marker first = firsts.remove(marker.number());
                Marker second = seconds.remove(marker.number());
                if (first != null && second != null) {
                    while (!outermost.isEmpty() && outermost.getLast().end() > first.line()) {
                        outermost.removeLast();
                    }
                    outermost.add(new Triple(first, second, i));
                }
            }
        }
        for (Triple triple : outermost) {
            Conflict conflict = read(lines, triple.first(), triple.second(), triple.end());
            if (conflict != null) {
                found.add(new Found(triple.first().line(), triple.end() + 1, conflict));
            }
        }
        return found;
    }

    /** Whether frontmatter is only lines: it cannot be read by key, or a conflict in such a block made it look so. */
    static boolean isBroken(Frontmatter frontmatter, String content) {
        return frontmatter.problem() != null
                || content.substring(0, frontmatter.bodyStart()).contains("\n" + START);
    }

    static String prefixed(String text, String prefix) {
        StringBuilder out = new StringBuilder();
        for (String line : Tokens.lines(text)) {
            out.append(prefix).append(line);
        }
        return out.toString();
    }

    private static @Nullable Marker marker(String line, int index, boolean inFrontmatter) {
        int at = inFrontmatter ? Tokens.indent(line) + 2 : 0;
        if (!line.startsWith(START, at) || (inFrontmatter && !line.startsWith("# ", at - 2))) {
            return null;
        }
        String rest = line.substring(at + START.length()).stripTrailing();
        if (!rest.endsWith(CLOSE)) {
            return null;
        }
        String words = rest.substring(0, rest.length() - CLOSE.length());
        int number = words.startsWith("(") && words.contains(") ") ? words.indexOf(") ") + 2 : 0;
        return new Marker(index, line.substring(0, at), words.substring(0, number), words.substring(number));
    }

    private static @Nullable Conflict read(Tokens lines, Marker first, Marker second, int end) {
        String secondText = lines.join(second.line() + 1, end);
        String prefix = secondText.isEmpty() ? "" : first.prefix();
        StringBuilder firstText = new StringBuilder();
        for (String line : lines.subList(first.line() + 1, second.line())) {
            // An editor may have trimmed the space from a commented blank line.
            boolean blank = !prefix.isEmpty() && line.strip().equals("#");
            firstText.append(line.startsWith(prefix) ? line.substring(prefix.length()) : blank ? "\n" : line);
        }
        Side one = side(first.words().substring(FIRST.length()), firstText.toString());
        Side other = side(second.words().substring(SECOND.length()), secondText);
        return one == null || other == null
                ? null
                : new Conflict(first.line() + 1, one, other, !first.prefix().isEmpty());
    }

    private static @Nullable Side side(String label, String text) {
        int at = label.lastIndexOf(AT);
        if (at < 0) {
            return null;
        }
        try {
            String device = URLDecoder.decode(label.substring(0, at).replace("+", "%2B"), StandardCharsets.UTF_8);
            return new Side(device, Instant.parse(label.substring(at + AT.length())), text);
        } catch (DateTimeParseException | IllegalArgumentException e) {
            return null;
        }
    }

    /** Percent-encodes whatever in a device's name could end the comment or the line. */
    private static String label(Side side) {
        StringBuilder label = new StringBuilder();
        for (int c : side.device().codePoints().toArray()) {
            boolean secondDash = c == '-' && !label.isEmpty() && label.charAt(label.length() - 1) == '-';
            if (!secondDash && (Character.isLetterOrDigit(c) || " -_.,'()@+".indexOf(c) >= 0)) {
                label.appendCodePoint(c);
            } else {
                byte[] bytes = Character.toString(c).getBytes(StandardCharsets.UTF_8);
                label.append(HexFormat.of().withPrefix("%").formatHex(bytes));
            }
        }
        return label + AT + side.time();
    }

    private static String freeNumber(String text) {
        if (!text.contains(START)) {
            return "";
        }
        Set<String> used = new HashSet<>();
        for (String line : Tokens.lines(text)) {
            Marker marker = marker(line, 0, !line.startsWith(START));
            if (marker != null) {
                used.add(marker.number());
            }
        }
        String number = "";
        for (int n = 2; used.contains(number); n++) {
            number = "(" + n + ") ";
        }
        return number;
    }
}
