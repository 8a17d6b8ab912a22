package dev.satchel.model;

/** Estimates tokens on the high side. Each model counts in its own way, and asking it to count would send the text. */
final class TokenEstimate {
    private TokenEstimate() {}

    static int in(String text) {
        long thirds = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            thirds += c < 0x80 ? 1 : c < 0x800 ? 2 : 4;
        }
        return (int) ((thirds + 2) / 3);
    }
}
