package dev.satchel.gate;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.files.PathRules;
import dev.satchel.store.Store;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.util.HexFormat;
import java.util.UUID;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/**
 * Short ids for findings. They are keyed with a secret that stays on this device, so nobody who sees one can test a
 * guessed password against it.
 */
final class Fingerprints {
    private static final int ID_BYTES = 6;

    private final Store store;
    private byte @Nullable [] key;

    Fingerprints(Store store) {
        this.store = store;
    }

    /** Uses the file's name without its folder, so that an allowance outlives a move between tiers. */
    synchronized String of(String path, String what) throws IOException {
        if (key == null) {
            key = store.state()
                    .pin("fingerprintKey", () -> UUID.randomUUID().toString())
                    .getBytes(UTF_8);
        }
        try {
            Mac mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec(key, "HmacSHA256"));
            byte[] digest = mac.doFinal((PathRules.fileName(path) + "\0" + what).getBytes(UTF_8));
            return HexFormat.of().formatHex(digest, 0, ID_BYTES);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("Every JDK has HMAC-SHA256", e);
        }
    }
}
