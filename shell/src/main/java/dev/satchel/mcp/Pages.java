package dev.satchel.mcp;

import java.util.ArrayList;
import java.util.List;

/** Cuts text to what a client takes as one result. Mask it first: half a secret is not recognised. */
final class Pages {
    /** Claude Code takes 25,000 tokens, and in no script is a token less than a byte. */
    static final int BYTES = 20_000;

    private Pages() {}

    /** The whole text, in at least one page. Pages end with a line, unless one line is longer than a page. */
    static List<String> of(String text) {
        List<String> pages = new ArrayList<>();
        int start = 0;
        do {
            int end = end(text, start);
            pages.add(text.substring(start, end));
            start = end;
        } while (start < text.length());
        return pages;
    }

    /** The first page, and a word if there was more. */
    static String cut(String text) {
        int end = end(text, 0);
        return end == text.length() ? text : text.substring(0, end) + "\n[The rest did not fit in one result.]";
    }

    private static int end(String text, int start) {
        int afterLine = start;
        int bytes = 0;
        for (int at = start; at < text.length(); ) {
            int c = text.codePointAt(at);
            bytes += c < 0x80 ? 1 : c < 0x800 ? 2 : c < 0x10000 ? 3 : 4;
            if (bytes > BYTES) {
                return afterLine > start ? afterLine : at;
            }
            at += Character.charCount(c);
            afterLine = c == '\n' ? at : afterLine;
        }
        return text.length();
    }
}
