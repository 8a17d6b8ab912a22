package dev.satchel.testing;

import java.util.Random;

/** Secrets are made at run time, so that the repository holds none. */
public final class Tokens {
    private static final String LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";

    private Tokens() {}

    public static String github(long seed) {
        Random random = new Random(seed);
        StringBuilder token = new StringBuilder("ghp").append('_');
        random.ints(36, 0, LETTERS.length()).forEach(i -> token.append(LETTERS.charAt(i)));
        return token.toString();
    }
}
