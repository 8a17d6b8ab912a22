package dev.satchel.dashboard.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.SatchelException;
import dev.satchel.gate.Gate;
import dev.satchel.secrets.Secret;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A text with a marker for each secret, and the way back after an edit.
 *
 * <p>A marker names its value by a keyed hash, as {@code [REDACTED:github-token.4f2a91c0]}. So it can be moved or
 * copied, and still means the same after others have changed the file.
 */
final class Masks {
    private static final String OPENING = "[REDACTED:";
    private static final Pattern MARKER = Pattern.compile("\\[REDACTED:[\\w.-]{1,64}]");
    private static final int LONGEST_RULE = 48;

    private final Gate gate;
    private final String real;
    private final String shown;
    private final Map<String, String> values = new HashMap<>();

    /** The text must have {@code \n} line ends. */
    Masks(Gate gate, String real) throws IOException {
        this.gate = gate;
        this.real = real;
        StringBuilder text = new StringBuilder();
        int done = 0;
        int line = 1;
        int lineStart = 0;
        for (Secret secret : gate.rules().scanner().scan(real)) {
            for (; line < secret.line(); line++) {
                lineStart = real.indexOf('\n', lineStart) + 1;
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
        shown = text.append(real, done, real.length()).toString();
    }

    String shown() {
        return gate.mask(shown);
    }

    /** False in the rare text where hiding one secret brings out another, which then has no marker of its own. */
    boolean isReversible() {
        return shown().equals(shown) && reveal(shown).equals(real);
    }

    /** The text that an edit began with, which may be older than this one. */
    String revealBase(String base) {
        String revealed = reveal(base);
        if (hasStrayMarker(revealed) && !real.contains(revealed)) {
            throw SatchelException.failed(
                    "A hidden value in this file has changed since you opened it, so nothing was saved.",
                    "Copy your changes, open the file again and put them back in.");
        }
        return revealed;
    }

    /** Refuses an edit that would put a marker in a secret's place, or would let a secret out. */
    String revealEdit(String edited) {
        String revealed = reveal(edited);
        if (hasStrayMarker(revealed) && !values.isEmpty()) {
            throw SatchelException.failed(
                    "A " + OPENING + "…] marker was changed, and would be saved in place of the value that it hides.",
                    "Leave the marker as it was to keep the value, or delete all of it. Nothing was saved.");
        }
        String masked = gate.mask(revealed);
        if (values.entrySet().stream()
                .anyMatch(hidden -> edited.contains(hidden.getKey())
                        && count(masked, hidden.getValue()) > count(edited, hidden.getValue()))) {
            throw SatchelException.failed(
                    "After that change a secret would not be recognised, and would be synced.",
                    "Keep the words and quotes around its marker, or delete it with them. Nothing was saved.");
        }
        return revealed;
    }

    private String reveal(String text) {
        return MARKER.matcher(text)
                .replaceAll(found -> Matcher.quoteReplacement(values.getOrDefault(found.group(), found.group())));
    }

    /** A file may hold markers of its own, which {@code redact} left there. */
    private boolean hasStrayMarker(String revealed) {
        return count(revealed, "REDACTED:") > count(real, "REDACTED:");
    }

    private static int count(String text, String part) {
        int count = 0;
        for (int at = text.indexOf(part); at >= 0; at = text.indexOf(part, at + part.length())) {
            count++;
        }
        return count;
    }
}
