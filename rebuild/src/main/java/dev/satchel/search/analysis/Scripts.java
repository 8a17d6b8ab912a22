package dev.satchel.search.analysis;

import java.text.Normalizer;

/** What kind of character a code point is. */
public final class Scripts {
    private Scripts() {}

    /** Whether most of the text's letters are Latin ones; an unspaced character counts as the word it nearly is. */
    public static boolean isMostlyLatin(String text) {
        int balance = 0;
        for (int at = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            if (Character.isLetter(c)) {
                balance += c < 0x250 ? 1 : isUnspaced(c) ? -3 : -1;
            }
        }
        return balance > 0;
    }

    /** Chinese, Japanese, Thai and their like, and Korean, which writes particles onto its words. */
    public static boolean isUnspaced(int c) {
        return c >= 0x0E00
                && (c <= 0x0EFF
                        || (c >= 0x1000 && c <= 0x11FF)
                        || (c >= 0x1780 && c <= 0x17FF)
                        || (c >= 0x3005 && c <= 0x9FFF)
                        || (c >= 0xAC00 && c <= 0xD7FF)
                        || (c >= 0xF900 && c <= 0xFAFF)
                        || (c >= 0xFF66 && c <= 0xFFDC)
                        || (c >= 0x20000 && c <= 0x3FFFF))
                && Character.isLetter(c);
    }

    static boolean isSpacedWordCharacter(int c) {
        if (c < 0x80) {
            return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9');
        }
        return Character.isLetterOrDigit(c) && !isUnspaced(c);
    }

    static boolean isMark(int c) {
        if (c < 0x300) {
            return false;
        }
        int type = Character.getType(c);
        return type == Character.NON_SPACING_MARK || type == Character.COMBINING_SPACING_MARK;
    }

    /** The marks that people leave out when they type: accents, and the vowel points of Hebrew and Arabic. */
    static boolean isAccent(char c) {
        return ((c >= 0x300 && c <= 0x36F) || (c >= 0x591 && c <= 0x65F) || c >= 0xFE00) && isMark(c);
    }

    static boolean isPictograph(int c) {
        return (c >= 0x2600 && c <= 0x27BF) || (c >= 0x1F300 && c <= 0x1FAFF);
    }

    /** A mark, the vowel or final of a decomposed Hangul syllable, or a half-width voicing sign. */
    static boolean continuesCharacter(char c) {
        return (c >= 0x1160 && c <= 0x11FF) || c == 0xFF9E || c == 0xFF9F || isMark(c);
    }

    static String composed(String character) {
        char c = character.charAt(0);
        boolean usual = character.length() == 1 && ((c >= 0x3041 && c <= 0x30FC) || (c >= 0x4E00 && c <= 0xD7A3));
        return usual ? character : Normalizer.normalize(character, Normalizer.Form.NFKC);
    }

    static boolean isAscii(String text) {
        for (int at = 0; at < text.length(); at++) {
            if (text.charAt(at) >= 0x80) {
                return false;
            }
        }
        return true;
    }
}
