package dev.satchel.mcp;

import dev.satchel.base.SatchelException;
import dev.satchel.gate.Gate;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Memory;
import dev.satchel.secrets.Secret;
import dev.satchel.secrets.SecretScanner;
import dev.satchel.store.Store;
import dev.satchel.text.Text;
import java.io.IOException;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** A file as the agent sees it, and the way from changes to that view back to the real text. */
final class MaskedFile {
    private static final String MARKER = "[REDACTED";
    private static final String USER_EDITS = "The user can change it with `satchel edit`. Nothing was changed.";

    private final String path;
    private final byte[] bytes;
    private final Gate gate;
    private final SecretScanner scanner;
    private final Text text;
    private final String masked;

    private MaskedFile(String path, byte[] bytes, Gate gate) {
        this.path = path;
        this.bytes = bytes;
        this.gate = gate;
        scanner = gate.rules().scanner();
        text = Text.decode(bytes);
        masked = gate.mask(text.content());
    }

    static MaskedFile read(Store store, String path) throws IOException {
        if (store.folder()
                .stat(path)
                .filter(file -> file.size() > Layout.MAX_FILE_BYTES)
                .isPresent()) {
            throw SatchelException.failed(path + " is over the limit of 10 MB.", "The user has to split it.");
        }
        byte[] bytes = store.folder().read(path);
        if (bytes == null) {
            throw SatchelException.failed(path + " has just gone.", "`search` finds it if it was moved.");
        } else if (Text.isBinary(bytes)) {
            throw Memory.parse(path, bytes).isLocked()
                    ? SatchelException.failed(
                            path + " is encrypted, and this device has no key.",
                            "The user has to run `satchel key import FILE`.")
                    : SatchelException.failed(path + " is not text.", "The user has to convert it to markdown.");
        }
        return new MaskedFile(path, bytes, new Gate(store));
    }

    String version() throws IOException {
        return gate.version(path, bytes);
    }

    byte[] bytes() {
        return bytes;
    }

    /** The real text, which the agent must not get. */
    Text text() {
        return text;
    }

    List<String> pages() {
        return Pages.of(Text.of(masked).normalized());
    }

    /** Replaces the one place where the agent sees {@code old}. Matching the real text would confirm guesses at it. */
    String replace(String old, String replacement) {
        String wanted = withLineEnds(old);
        wanted = masked.contains(wanted) ? wanted : old;
        int start = masked.indexOf(wanted);
        if (start < 0 || masked.indexOf(wanted, start + 1) >= 0) {
            throw SatchelException.failed(
                    "`old_text` is " + (start < 0 ? "not in " + path : "in " + path + " more than once") + ".",
                    "Copy it exactly as `read` shows it, with enough around it to be unique. Nothing was changed.");
        }
        return text.content().substring(0, realOffset(start))
                + withLineEnds(replacement)
                + text.content().substring(realOffset(start + wanted.length()));
    }

    /**
     * Refuses new text that puts a marker in place of a secret, or leaves a secret where it is no longer recognised.
     *
     * @param supplied all the text that the agent gave
     * @return how many secrets the new text drops
     */
    int requireSecretsSafe(String edited, String supplied) {
        Map<String, Integer> missing = new HashMap<>();
        scanner.scan(text.content()).forEach(secret -> missing.merge(secret.value(), 1, Integer::sum));
        List<Secret> remaining = missing.isEmpty() ? List.of() : scanner.scan(edited);
        remaining.forEach(secret -> missing.computeIfPresent(secret.value(), (value, n) -> n > 1 ? n - 1 : null));
        if (missing.isEmpty()) {
            return 0;
        } else if (supplied.contains(MARKER)) {
            throw SatchelException.failed(
                    "That would write a " + MARKER + ":…] marker over the real value that it hides in " + path + ".",
                    "To keep the value, change only the text around it, with `old_text` and `new_text`."
                            + " To remove it, leave the marker out. Nothing was changed.");
        }
        Set<String> found = remaining.stream().map(Secret::value).collect(Collectors.toSet());
        String maskedAfter = scanner.mask(edited);
        for (String value : missing.keySet()) {
            if ((found.contains(value) ? maskedAfter : edited).contains(value) && !masked.contains(value)) {
                throw SatchelException.failed(
                        "After that change a secret in " + path + " would not be recognised, and would be synced.",
                        "Keep the words and quotes around it, or remove it with them. Nothing was changed.");
            }
        }
        return missing.values().stream().mapToInt(Integer::intValue).sum();
    }

    private String withLineEnds(String typed) {
        return Text.of(typed).normalized().replace("\n", text.lineEnd());
    }

    /** Walks both texts side by side, stepping over each secret and its marker together. */
    private int realOffset(int maskedOffset) {
        String real = text.content();
        Iterator<Secret> secrets = scanner.scan(real).iterator();
        Optional<Secret> next = next(secrets);
        int at = 0;
        int seen = 0;
        while (seen < maskedOffset) {
            if (next.isPresent()
                    && masked.startsWith(MARKER, seen)
                    && real.startsWith(next.get().value(), at)) {
                String value = next.get().value();
                // The marker is followed by the value's line ends.
                seen = masked.indexOf(']', seen)
                        + 1
                        + (int) value.chars()
                                .filter(c -> c == '\n' || c == '\r')
                                .count();
                at += value.length();
                next = next(secrets);
            } else if (at < real.length() && real.charAt(at) == masked.charAt(seen)) {
                at++;
                seen++;
            } else {
                throw SatchelException.failed("The masks in " + path + " hide where that text is.", USER_EDITS);
            }
        }
        if (seen > maskedOffset) {
            throw SatchelException.failed(
                    "`old_text` holds only part of a masked value.",
                    "Take in the whole marker and the empty lines after it, or none of it. Nothing was changed.");
        }
        return at;
    }

    private static Optional<Secret> next(Iterator<Secret> secrets) {
        return secrets.hasNext() ? Optional.of(secrets.next()) : Optional.empty();
    }
}
