package dev.satchel.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Splits text into words with a POSIX shell's quoting, a line at a time. Nothing is expanded. */
public final class ShellWords {
    private final List<String> words = new ArrayList<>();
    private final StringBuilder word = new StringBuilder();
    private boolean inWord;
    private boolean continued;
    private char quote;

    /** The words of one command; empty if it needs another line. */
    public static Optional<List<String>> command(String text) {
        return new ShellWords().add(text);
    }

    /** One word as it must be typed. */
    public static String quote(String word) {
        return word.matches("[\\p{L}\\p{N}_/.:@%+=,-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }

    /** Takes the next line. Returns the words once no quote is open and no backslash continues the line. */
    public Optional<List<String>> add(String line) {
        boolean first = !continued;
        continued = true;
        for (int i = 0; i < line.length(); i++) {
            char c = line.charAt(i);
            if (c == '\\' && quote != '\'') {
                if (++i == line.length()) {
                    return Optional.empty();
                }
                escape(line.charAt(i));
            } else if (quote == 0 ? c == '"' || c == '\'' : c == quote) {
                quote = quote == 0 ? c : 0;
                inWord = true;
            } else if (quote == 0 && (c == ' ' || c == '\t' || c == '\n')) {
                endWord();
            } else if (c == '#'
                    && quote == 0
                    && !inWord
                    && (words.isEmpty()
                            || (isBlankAt(line, i + 1) && !words.get(0).equals("note")))) {
                // Unlike in a shell, `#keep`, `#12` and all of a note are words: dropping them would lose text.
                break;
            } else {
                word.append(c);
                inWord = true;
            }
        }
        if (quote == 0) {
            endWord();
            return Optional.of(words);
        } else if (first && !words.isEmpty() && words.get(0).equals("search")) {
            // A search is never a syntax error, so there an odd quote is just a character.
            return Optional.of(List.of(line.strip().split("\\s+")));
        }
        word.append('\n');
        return Optional.empty();
    }

    private void escape(char next) {
        if (next != '\n') {
            word.append(quote == '"' && "\"\\$`".indexOf(next) < 0 ? "\\" : "").append(next);
            inWord = true;
        }
    }

    private void endWord() {
        if (inWord) {
            words.add(word.toString());
        }
        word.setLength(0);
        inWord = false;
    }

    private static boolean isBlankAt(String line, int index) {
        return index == line.length() || Character.isWhitespace(line.charAt(index));
    }
}
