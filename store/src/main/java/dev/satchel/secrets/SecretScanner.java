package dev.satchel.secrets;

import dev.satchel.base.SatchelException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Finds, masks and redacts secrets. Findings come in order and never overlap. Immutable and thread-safe. */
public final class SecretScanner {
    /** A mask can bring a second value within reach of a label, so masking repeats. One more round is the norm. */
    private static final int MASK_ROUNDS = 8;

    private final List<Rule> rules;
    private final Search search;

    private SecretScanner(List<Rule> rules) {
        this.rules = List.copyOf(rules);
        this.search = new Search(this.rules);
    }

    private static final class Standard {
        static final SecretScanner SCANNER = new SecretScanner(RuleReader.builtIn());
    }

    /** The scanner with the built-in rules. */
    public static SecretScanner standard() {
        return Standard.SCANNER;
    }

    /**
     * A scanner with more rules, given as parsed JSON. They only add: whatever this scanner finds, that one covers.
     *
     * @param source names where the rules came from, in errors
     * @throws SatchelException if a rule is malformed, reuses an id, or would make scanning too slow
     */
    public SecretScanner with(List<Map<String, Object>> rules, String source) {
        return rules.isEmpty() ? this : new SecretScanner(RuleReader.extend(this.rules, rules, source));
    }

    public List<Secret> scan(String text) {
        List<Secret> secrets = new ArrayList<>();
        List<Match> matches = search.in(text);
        if (matches.isEmpty()) {
            return secrets;
        }
        Excerpts excerpts = new Excerpts(text, matches);
        Position position = new Position();
        int at = 0;
        for (Match match : matches) {
            position.advance(text, at, match.start());
            at = match.start();
            secrets.add(position.secret(match.rule(), text.substring(at, match.end()), excerpts.of(secrets.size())));
        }
        return secrets;
    }

    /** Scans text in any encoding that Satchel reads, a mix of them, or a binary. */
    public List<Secret> scan(byte[] bytes) {
        List<Secret> secrets = new ArrayList<>();
        for (ByteSearch.Located found : new ByteSearch(search).in(bytes)) {
            secrets.add(found.secret());
        }
        return secrets;
    }

    /** Scans to the end of the stream, a megabyte at a time, and leaves it open. */
    public List<Secret> scan(InputStream in) throws IOException {
        return new ByteSearch(search).in(in);
    }

    /** Replaces each value by {@code [REDACTED:rule]}, keeping the number of lines. */
    public String mask(String text) {
        String masked = text;
        for (int round = 0; round < MASK_ROUNDS; round++) {
            List<Match> matches = search.in(masked);
            if (matches.isEmpty()) {
                break;
            }
            StringBuilder out = new StringBuilder(masked.length());
            int at = 0;
            for (Match match : matches) {
                out.append(masked, at, match.start());
                out.append(Marker.replacing(match.rule().id(), masked.substring(match.start(), match.end())));
                at = match.end();
            }
            masked = out.append(masked, at, masked.length()).toString();
        }
        return masked;
    }

    /** Masks the chosen findings of {@link #scan(byte[])}, each in its own encoding, and keeps every other byte. */
    public byte[] redact(byte[] bytes, Predicate<Secret> which) {
        ByteArrayOutputStream out = new ByteArrayOutputStream(bytes.length);
        int at = 0;
        for (ByteSearch.Located found : new ByteSearch(search).in(bytes)) {
            Secret secret = found.secret();
            if (which.test(secret)) {
                out.write(bytes, at, found.start() - at);
                out.writeBytes(Marker.replacing(secret.rule(), secret.value()).getBytes(found.charset()));
                at = found.end();
            }
        }
        out.write(bytes, at, bytes.length - at);
        return out.toByteArray();
    }

    String publicPrefix(String ruleId, String value) {
        for (Rule rule : rules) {
            if (rule.id().equals(ruleId) && rule.isTokenFormat()) {
                return rule.prefixOf(value);
            }
        }
        return "";
    }
}
