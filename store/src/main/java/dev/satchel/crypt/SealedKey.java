package dev.satchel.crypt;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.satchel.base.SatchelException;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.text.Normalizer;
import java.util.Arrays;
import javax.crypto.Cipher;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.PBEKeySpec;
import javax.crypto.spec.SecretKeySpec;

/** A key file under a passphrase: a magic, a salt, a nonce, then AES-256-GCM under PBKDF2-HMAC-SHA256. */
public final class SealedKey {
    private static final byte[] MAGIC = "\0SATCHELKEY1".getBytes(US_ASCII);
    private static final int ITERATIONS = 600_000;
    private static final int SALT_BYTES = 16;
    private static final int NONCE_BYTES = 12;
    private static final int HEADER_BYTES = MAGIC.length + SALT_BYTES + NONCE_BYTES;

    private SealedKey() {}

    public static boolean isSealed(byte[] bytes) {
        return bytes.length > HEADER_BYTES + 16 && CryptKey.startsWith(bytes, MAGIC);
    }

    public static byte[] seal(byte[] keyFile, String passphrase) {
        byte[] header = CryptKey.randomBytes(HEADER_BYTES);
        System.arraycopy(MAGIC, 0, header, 0, MAGIC.length);
        try {
            byte[] sealed = cipher(Cipher.ENCRYPT_MODE, header, passphrase).doFinal(keyFile);
            return ByteBuffer.allocate(HEADER_BYTES + sealed.length)
                    .put(header)
                    .put(sealed)
                    .array();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("Every JDK has AES-GCM", e);
        }
    }

    public static byte[] open(byte[] sealed, String passphrase) {
        try {
            return cipher(Cipher.DECRYPT_MODE, sealed, passphrase)
                    .doFinal(sealed, HEADER_BYTES, sealed.length - HEADER_BYTES);
        } catch (GeneralSecurityException e) {
            throw SatchelException.failed(
                    "That passphrase does not open the key file, or the file is damaged.",
                    "Try again with the passphrase given to `satchel key export`.");
        }
    }

    private static Cipher cipher(int mode, byte[] header, String passphrase) throws GeneralSecurityException {
        byte[] salt = Arrays.copyOfRange(header, MAGIC.length, MAGIC.length + SALT_BYTES);
        char[] characters =
                Normalizer.normalize(passphrase, Normalizer.Form.NFC).toCharArray();
        byte[] key = SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256")
                .generateSecret(new PBEKeySpec(characters, salt, ITERATIONS, 256))
                .getEncoded();
        Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
        GCMParameterSpec nonce = new GCMParameterSpec(128, header, MAGIC.length + SALT_BYTES, NONCE_BYTES);
        cipher.init(mode, new SecretKeySpec(key, "AES"), nonce);
        return cipher;
    }
}
