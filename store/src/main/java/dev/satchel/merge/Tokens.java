package dev.satchel.merge;

import java.util.AbstractList;
import java.util.Arrays;

/** A text cut into lines or words. Joined again, the tokens are the text. */
final class Tokens extends AbstractList<String> {
    /** The tokens other than plain spaces. */
    final class Solid extends AbstractList<String> {
        private final int[] indexes = new int[size];
        private int count;

        private Solid() {
            for (int i = 0; i < indexes.length; i++) {
                if (!isSpace(i)) {
                    indexes[count++] = i;
                }
            }
        }

        /** Where the token stands among all tokens. */
        int index(int solidIndex) {
            return indexes[solidIndex];
        }

        @Override
        public String get(int solidIndex) {
            return Tokens.this.get(indexes[solidIndex]);
        }

        @Override
        public int size() {
            return count;
        }
    }

    private final String text;
    private int[] starts = new int[16];
    private int size;

    private Tokens(String text) {
        this.text = text;
    }

    /** Lines, each with its {@code \n}. */
    static Tokens lines(String text) {
        Tokens tokens = new Tokens(text);
        for (int at = 0; at < text.length(); ) {
            int feed = text.indexOf('\n', at);
            at = feed < 0 ? text.length() : feed + 1;
            tokens.cut(at);
        }
        return tokens;
    }

    /** Words, runs of spaces, and single marks or characters of unspaced scripts. */
    static Tokens words(String text) {
        Tokens tokens = new Tokens(text);
        for (int at = 0; at < text.length(); ) {
            at = endOfWord(text, at);
            tokens.cut(at);
        }
        return tokens;
    }

    /** {@code 1.20.3}, {@code 1,500} and {@code src/app} are one word each, or two edits could make a third value. */
    static int endOfWord(String text, int start) {
        if (text.charAt(start) == ' ' && start + 1 < text.length() && text.charAt(start + 1) != ' ') {
            return start + 1;
        }
        int first = text.codePointAt(start);
        boolean word = isSpacedLetter(first);
        int at = start + Character.charCount(first);
        while (word && at < text.length() && text.charAt(at) < 0x80 && isSpacedLetter(text.charAt(at))) {
            at++;
        }
        while (at < text.length() && (first == ' ' || text.charAt(at) > ' ')) {
            int c = text.codePointAt(at);
            boolean continues = first == ' '
                    ? c == ' '
                    : (word && (isSpacedLetter(c) || joinsLetters(text, at))) || modifies(c, text.charAt(at - 1));
            if (!continues || first == '\n') {
                break;
            }
            at += Character.charCount(c);
        }
        return at;
    }

    /** A letter or digit of a script that puts spaces between its words. */
    static boolean isSpacedLetter(int c) {
        if (c < 0x80) {
            return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9');
        }
        boolean unspaced = (c >= 0x0E00 && c <= 0x109F) // Thai, Lao, Tibetan, Myanmar
                || (c >= 0x1780 && c <= 0x17FF) // Khmer
                || (c >= 0x3000 && c <= 0x30FF) // kana
                || Character.isIdeographic(c);
        return !unspaced && Character.isLetterOrDigit(c);
    }

    static int indent(String line) {
        int at = 0;
        while (at < line.length() && (line.charAt(at) == ' ' || line.charAt(at) == '\t')) {
            at++;
        }
        return at;
    }

    static String endingInNewline(String text) {
        return text.isEmpty() || text.endsWith("\n") ? text : text + "\n";
    }

    @Override
    public String get(int index) {
        return join(index, index + 1);
    }

    @Override
    public int size() {
        return size;
    }

    boolean isSpace(int index) {
        return text.charAt(starts[index]) == ' ' && text.charAt(starts[index + 1] - 1) == ' ';
    }

    Solid solid() {
        return new Solid();
    }

    boolean same(int index, Tokens other, int otherIndex) {
        int length = starts[index + 1] - starts[index];
        return length == other.starts[otherIndex + 1] - other.starts[otherIndex]
                && text.regionMatches(starts[index], other.text, other.starts[otherIndex], length);
    }

    String join(int from, int to) {
        return text.substring(starts[from], starts[to]);
    }

    private static boolean joinsLetters(String text, int at) {
        if (at + 1 == text.length()) {
            return false;
        }
        return text.charAt(at) == ','
                ? Character.isDigit(text.charAt(at - 1)) && Character.isDigit(text.charAt(at + 1))
                : ".-_/:'@".indexOf(text.charAt(at)) >= 0 && isSpacedLetter(text.codePointAt(at + 1));
    }

    /** Accents, skin tones and joined emoji belong to the character before them. */
    private static boolean modifies(int c, char previous) {
        if (c < 0x300) {
            return false;
        }
        int type = Character.getType(c);
        return type == Character.NON_SPACING_MARK
                || type == Character.COMBINING_SPACING_MARK
                || (c >= 0x1F3FB && c <= 0x1F3FF)
                || c == 0x200D
                || previous == 0x200D;
    }

    private void cut(int end) {
        if (++size == starts.length) {
            starts = Arrays.copyOf(starts, size * 2);
        }
        starts[size] = end;
    }
}
