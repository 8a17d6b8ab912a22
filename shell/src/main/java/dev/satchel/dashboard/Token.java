package dev.satchel.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/** The secret that opens the dashboard. Other users share loopback, so reaching the port proves nothing. */
record Token(String value) {
    private static final int RANDOM_BYTES = 16;
    private static final String SIGNATURE = "HmacSHA256";

    static Token random() {
        byte[] secret = new byte[RANDOM_BYTES];
        new SecureRandom().nextBytes(secret);
        return new Token(HexFormat.of().formatHex(secret));
    }

    boolean is(@Nullable String offered) {
        return offered != null && same(offered, value);
    }

    /** Proves that its maker knew the token, without giving that away. */
    String ticket() {
        return signed(random().value());
    }

    boolean issued(String ticket) {
        return ticket.length() > 2 * RANDOM_BYTES && same(ticket, signed(ticket.substring(0, 2 * RANDOM_BYTES)));
    }

    private String signed(String nonce) {
        try {
            Mac mac = Mac.getInstance(SIGNATURE);
            mac.init(new SecretKeySpec(value.getBytes(UTF_8), SIGNATURE));
            return nonce + HexFormat.of().formatHex(mac.doFinal(nonce.getBytes(UTF_8)), 0, RANDOM_BYTES);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("Every Java has " + SIGNATURE, e);
        }
    }

    private static boolean same(String one, String other) {
        return MessageDigest.isEqual(one.getBytes(UTF_8), other.getBytes(UTF_8));
    }
}
