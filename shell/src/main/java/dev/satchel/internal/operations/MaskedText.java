package dev.satchel.internal.operations;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.SatchelException;
import dev.satchel.gate.Gate;
import dev.satchel.secrets.Secret;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Lets someone edit a text without seeing its secrets, and without overwriting or uncovering one.
 *
 * <p>Every edit is made in the {@link #marked} text, where a marker names its value by a keyed hash, as
 * {@code [REDACTED:github-token.4f2a91c0]}. So a marker can be moved or copied, and still means the same after others
 * have changed the file. {@link #reveal} puts the values back.
 */
public final class MaskedText {
    private static final String OPENING = "[REDACTED:";
    private static final Pattern MARKER = Pattern.compile("\\[REDACTED:[\\w.-]{1,64}]");
    private static final Pattern LINE_END = Pattern.compile("\r\n?|\n");
    private static final int LONGEST_RULE = 48;

    private final Gate gate;
    private final String path;
    private final String real;
    private final String marked;
    private final Map<String, String> values = new HashMap<>();

    public MaskedText(Gate gate, String path, String real) throws IOException {
        this.gate = gate;
        this.path = path;
        this.real = real;
        StringBuilder text = new StringBuilder();
        Matcher lineEnds = LINE_END.matcher(real);
        int done = 0;
        int line = 1;
        int lineStart = 0;
        for (Secret secret : gate.rules().scanner().scan(real)) {
            for (; line < secret.line() && lineEnds.find(); line++) {
                lineStart = lineEnds.end();
            }
            int start = real.indexOf(secret.value(), Math.max(done, lineStart + secret.column() - 1));
            if (start >= 0) {
                String rule = secret.rule()
                        .substring(0, Math.min(LONGEST_RULE, secret.rule().length()));
                String marker = OPENING + rule + "."
                        + gate.version("", secret.value().getBytes(UTF_8)).substring(0, 8) + "]";
                values.put(marker, secret.value());
                text.append(real, done, start).append(marker);
                done = start + secret.value().length();
            }
        }
        marked = text.append(real, done, real.length()).toString();
    }

    /** The marked text, safe to show. */
    public String shown() {
        return gate.mask(marked);
    }

    /** False in the rare text where hiding one secret brings out another, which then has no marker of its own. */
    public boolean isReversible() {
        return shown().equals(marked) && withValues(marked).equals(real);
    }

    String marked() {
        return marked;
    }

    /**
     * Replaces the one place where an agent has read {@code passage}, or else {@code asTyped}. It reads plain markers
     * with no hash, so the place is looked for in that view. Looking in the real text would confirm guesses at it.
     */
    String replace(String passage, String asTyped, String replacement) {
        String read = gate.mask(real);
        String wanted = read.contains(passage) ? passage : asTyped;
        int start = read.indexOf(wanted);
        if (start < 0 || read.indexOf(wanted, start + 1) >= 0) {
            throw SatchelException.failed(
                    "`old_text` is " + (start < 0 ? "not in " + path : "in " + path + " more than once") + ".",
                    "Copy it exactly as `read` shows it, with enough around it to be unique. Nothing was changed.");
        }
        return marked.substring(0, offset(read, start))
                + replacement
                + marked.substring(offset(read, start + wanted.length()));
    }

    /** How many of the markers an edit has taken out. */
    int droppedIn(String edited) {
        Map<String, Long> kept = hiddenIn(edited);
        return hiddenIn(marked).entrySet().stream()
                .mapToInt(was -> (int) Math.max(0, was.getValue() - kept.getOrDefault(was.getKey(), 0L)))
                .sum();
    }

    /** The real text that an edit began with, which may be older than this one. */
    String revealBase(String base) {
        String revealed = withValues(base);
        if (hasStrayMarker(revealed) && !real.contains(revealed)) {
            throw SatchelException.failed(
                    "A hidden value in this file has changed since you opened it, so nothing was saved.",
                    "Copy your changes, open the file again and put them back in.");
        }
        return revealed;
    }

    /** Refuses an edit with a marker that stands for nothing here, such as a damaged one or another file's. */
    void requireKnownMarkers(String edited) {
        if (!values.isEmpty() && hasStrayMarker(withValues(edited))) {
            throw SatchelException.failed(
                    "A " + OPENING + "…] marker was changed, and would be saved in place of the value that it hides.",
                    "Leave the marker as it was to keep the value, or delete all of it. Nothing was saved.");
        }
    }

    /** The real text after an edit. Refuses one after which a secret would not be recognised whole. */
    String reveal(String edited) {
        String revealed = withValues(edited);
        Map<String, Long> unrecognised = hiddenIn(edited);
        for (Secret found : unrecognised.isEmpty()
                ? List.<Secret>of()
                : gate.rules().scanner().scan(revealed)) {
            // What was typed right beside a marker may have become part of the secret.
            String value = unrecognised.containsKey(found.value())
                    ? found.value()
                    : unrecognised.keySet().stream()
                            .filter(found.value()::contains)
                            .findFirst()
                            .orElse("");
            unrecognised.computeIfPresent(value, (same, n) -> n > 1 ? n - 1 : null);
        }
        if (!unrecognised.isEmpty()) {
            throw SatchelException.failed(
                    "After that change a secret in " + path + " would not be recognised, and would be synced.",
                    "Keep the words and quotes around it, or remove it with them. Nothing was changed.");
        }
        return revealed;
    }

    /** Walks both texts side by side, stepping over each pair of markers together. */
    private int offset(String read, int wanted) {
        Matcher marker = MARKER.matcher(marked);
        int at = 0;
        int seen = 0;
        while (seen < wanted) {
            boolean both = read.startsWith(OPENING, seen)
                    && marker.region(at, marked.length()).lookingAt();
            String value = both ? values.get(marker.group()) : null;
            if (value != null) {
                // A plain marker is followed by the value's line ends.
                seen = read.indexOf(']', seen)
                        + 1
                        + (int) value.chars()
                                .filter(c -> c == '\n' || c == '\r')
                                .count();
                at = marker.end();
            } else if (at < marked.length() && marked.charAt(at) == read.charAt(seen)) {
                at++;
                seen++;
            } else {
                throw SatchelException.failed(
                        "The masks in " + path + " hide where that text is.",
                        "The user can change it with `satchel edit`. Nothing was changed.");
            }
        }
        if (seen > wanted) {
            throw SatchelException.failed(
                    "`old_text` holds only part of a masked value.",
                    "Take in the whole marker and the empty lines after it, or none of it. Nothing was changed.");
        }
        return at;
    }

    /** How often each value stands behind a marker of this text. */
    private Map<String, Long> hiddenIn(String text) {
        return MARKER.matcher(text)
                .results()
                .flatMap(marker -> Stream.ofNullable(values.get(marker.group())))
                .collect(Collectors.groupingBy(value -> value, HashMap::new, Collectors.counting()));
    }

    private String withValues(String text) {
        return MARKER.matcher(text)
                .replaceAll(found -> Matcher.quoteReplacement(values.getOrDefault(found.group(), found.group())));
    }

    /** A file may hold markers of its own, which {@code redact} left there. */
    private boolean hasStrayMarker(String revealed) {
        return revealed.split("REDACTED:", -1).length > real.split("REDACTED:", -1).length;
    }
}
