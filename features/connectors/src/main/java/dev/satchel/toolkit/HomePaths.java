package dev.satchel.toolkit;

import java.io.File;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes this device's home folder as a mark that every device reads as its own. */
public final class HomePaths {
    public static final HomePaths UNTRANSLATED = new HomePaths("");

    private static final String MARK = "{{satchel:home}}";
    private static final String PATH = Pattern.quote(MARK) + "[\\w./-]*+";

    /** The pieces of a shell's line that matter here: an escape, a quoted string, and a path outside both. */
    private static final Pattern SHELL_PIECE =
            Pattern.compile("\\\\.|'[^'\n]*+'|\"(?:[^\"\\\\\n]++|\\\\.)*+\"|" + PATH);

    private static final Pattern QUOTED_PATH = Pattern.compile("'" + PATH + "'");
    private static final Pattern SPECIAL = Pattern.compile("[^\\p{L}\\p{N}\\p{M}_./:@+,-]");

    private final String home;
    private final Pattern spellings;

    private HomePaths(String home) {
        this.home = home.replace(File.separatorChar, '/');
        spellings = anyOf(home, this.home);
    }

    public static HomePaths of(Path home) {
        return home.getNameCount() == 0 ? UNTRANSLATED : new HomePaths(home.toString());
    }

    String marked(String text) {
        return home.isEmpty() ? text : spellings.matcher(text).replaceAll(MARK);
    }

    String expanded(String text) {
        return home.isEmpty() ? text : text.replace(MARK, home);
    }

    /** For text that a shell will read. It takes away the quotes that {@link #expandedInShell} adds. */
    String markedInShell(String text) {
        if (!SPECIAL.matcher(home).find()) {
            return marked(text);
        }
        String escaped = SPECIAL.matcher(home).replaceAll("\\\\$0");
        String plain = anyOf(escaped, inSingleQuotes(), inDoubleQuotes())
                .matcher(marked(text))
                .replaceAll(MARK);
        return eachPiece(
                plain, piece -> QUOTED_PATH.matcher(piece).matches() ? piece.substring(1, piece.length() - 1) : piece);
    }

    /** A home with a space in it stays one word. */
    String expandedInShell(String text) {
        if (!SPECIAL.matcher(home).find()) {
            return expanded(text);
        }
        return expanded(eachPiece(text, piece -> switch (piece.charAt(0)) {
            case '"' -> piece.replace(MARK, inDoubleQuotes());
            case '{' -> "'" + piece.replace(MARK, inSingleQuotes()) + "'";
            default -> piece.replace(MARK, inSingleQuotes());
        }));
    }

    private String inSingleQuotes() {
        return home.replace("'", "'\\''");
    }

    private String inDoubleQuotes() {
        return home.replaceAll("[\"$`\\\\]", "\\\\$0");
    }

    private static String eachPiece(String text, UnaryOperator<String> edit) {
        return SHELL_PIECE.matcher(text).replaceAll(piece -> Matcher.quoteReplacement(edit.apply(piece.group())));
    }

    /** Neither /home/anna nor /srv/home/ann is in /home/ann, but a full stop may end the sentence. */
    private static Pattern anyOf(String... spellings) {
        return Pattern.compile(Stream.of(spellings)
                .map(Pattern::quote)
                .collect(Collectors.joining("|", "(?<![\\w.~}-])(?:", ")(?![\\p{L}\\p{N}_-]|\\.\\w)")));
    }
}
