package dev.satchel.secrets;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.zip.CRC32;

/**
 * A token's own proof of being real. A right one overrules the placeholder tests. A wrong one proves nothing: a token
 * with one character mistyped is still as good as leaked.
 */
enum Checksum {
    NONE,
    /** Also npm's: the last six characters are the CRC-32 of the body, in base 62. */
    GITHUB,
    /** The last seven characters are the CRC-32 of all before them, in base 36. */
    GITLAB;

    boolean confirms(String token) {
        return switch (this) {
            case NONE -> false;
            case GITHUB ->
                endsWithCrc(
                        token.substring(token.indexOf('_') + 1),
                        6,
                        "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz");
            case GITLAB -> endsWithCrc(token, 7, "0123456789abcdefghijklmnopqrstuvwxyz");
        };
    }

    private static boolean endsWithCrc(String text, int width, String digits) {
        int split = text.length() - width;
        if (split <= 0) {
            return false;
        }
        CRC32 crc = new CRC32();
        crc.update(text.substring(0, split).getBytes(US_ASCII));
        long rest = crc.getValue();
        for (int i = text.length() - 1; i >= split; i--) {
            if (text.charAt(i) != digits.charAt((int) (rest % digits.length()))) {
                return false;
            }
            rest /= digits.length();
        }
        return true;
    }
}
