package dev.satchel.crypt;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.satchel.base.SatchelException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.crypto.Cipher;
import javax.crypto.Mac;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/** A git-crypt key: AES-256 in counter mode, with HMAC-SHA1 for the nonce. */
public final class CryptKey {
    private static final byte[] KEY_MAGIC = "\0GITCRYPTKEY".getBytes(US_ASCII);
    private static final byte[] FILE_MAGIC = "\0GITCRYPT\0".getBytes(US_ASCII);
    private static final int FORMAT = 2;
    private static final int NONCE_BYTES = 12;
    private static final int AES_BYTES = 32;
    private static final int HMAC_BYTES = 64;
    private static final int NAME_FIELD = 1;
    private static final int VERSION_FIELD = 1;
    private static final int AES_FIELD = 3;
    private static final int HMAC_FIELD = 5;

    /** What the key with no name is called on disk. */
    public static final String DEFAULT_NAME = "default";

    private final String name;
    private final byte[] aes;
    private final byte[] hmac;

    CryptKey(String name, byte[] aes, byte[] hmac) {
        this.name = name;
        this.aes = aes;
        this.hmac = hmac;
    }

    public static CryptKey generate() {
        return new CryptKey(DEFAULT_NAME, randomBytes(AES_BYTES), randomBytes(HMAC_BYTES));
    }

    /** Reads a key file. {@code source} names it in errors. */
    public static CryptKey parse(byte[] file, String source) {
        try {
            ByteBuffer in = ByteBuffer.wrap(file);
            if (isKeyFile(file) && in.position(KEY_MAGIC.length).getInt() == FORMAT) {
                byte[] named = fields(in, Set.of(NAME_FIELD)).get(NAME_FIELD);
                String name = named == null ? DEFAULT_NAME : new String(named, US_ASCII);
                while (in.hasRemaining() && isValidName(name)) {
                    Map<Integer, byte[]> entry = fields(in, Set.of(VERSION_FIELD, AES_FIELD, HMAC_FIELD));
                    byte[] aes = entry.getOrDefault(AES_FIELD, new byte[0]);
                    byte[] hmac = entry.getOrDefault(HMAC_FIELD, new byte[0]);
                    // git-crypt decrypts with version 0 only.
                    if (Arrays.equals(entry.get(VERSION_FIELD), new byte[4])
                            && aes.length == AES_BYTES
                            && hmac.length == HMAC_BYTES) {
                        return new CryptKey(name, aes, hmac);
                    }
                }
            }
        } catch (BufferUnderflowException | IllegalArgumentException e) {
            // Cut short or of a later format: the same advice applies.
        }
        throw SatchelException.failed(
                source + " is not a key file that Satchel can read.",
                "Make one with `satchel key export FILE` or `git-crypt export-key FILE`, and copy it as binary.");
    }

    public static boolean isValidName(String name) {
        return name.matches("[A-Za-z0-9_-]{1,128}");
    }

    public static boolean isKeyFile(byte[] bytes) {
        return startsWith(bytes, KEY_MAGIC);
    }

    public static boolean isCiphertext(byte[] bytes) {
        return bytes.length >= FILE_MAGIC.length + NONCE_BYTES && startsWith(bytes, FILE_MAGIC);
    }

    public String name() {
        return name;
    }

    public byte[] toKeyFile() {
        ByteBuffer out = ByteBuffer.allocate(512).put(KEY_MAGIC).putInt(FORMAT);
        if (!name.equals(DEFAULT_NAME)) {
            out.putInt(NAME_FIELD).putInt(name.length()).put(name.getBytes(US_ASCII));
        }
        out.putInt(0).putInt(VERSION_FIELD).putInt(4).putInt(0);
        out.putInt(AES_FIELD).putInt(AES_BYTES).put(aes);
        out.putInt(HMAC_FIELD).putInt(HMAC_BYTES).put(hmac).putInt(0);
        return Arrays.copyOf(out.array(), out.position());
    }

    public byte[] encrypt(byte[] plain) {
        byte[] nonce = nonce(plain);
        return ByteBuffer.allocate(FILE_MAGIC.length + NONCE_BYTES + plain.length)
                .put(FILE_MAGIC)
                .put(nonce)
                .put(counterMode(nonce, plain, 0))
                .array();
    }

    /** The plain bytes; empty if these are not this key's work, or were tampered with. */
    public Optional<byte[]> decrypt(byte[] ciphertext) {
        if (!isCiphertext(ciphertext)) {
            return Optional.empty();
        }
        int start = FILE_MAGIC.length + NONCE_BYTES;
        byte[] nonce = Arrays.copyOfRange(ciphertext, FILE_MAGIC.length, start);
        byte[] plain = counterMode(nonce, ciphertext, start);
        return MessageDigest.isEqual(nonce, nonce(plain)) ? Optional.of(plain) : Optional.empty();
    }

    static byte[] randomBytes(int length) {
        byte[] bytes = new byte[length];
        new SecureRandom().nextBytes(bytes);
        return bytes;
    }

    static boolean startsWith(byte[] bytes, byte[] prefix) {
        return bytes.length >= prefix.length && Arrays.equals(bytes, 0, prefix.length, prefix, 0, prefix.length);
    }

    private byte[] nonce(byte[] plain) {
        try {
            Mac mac = Mac.getInstance("HmacSHA1");
            mac.init(new SecretKeySpec(hmac, "HmacSHA1"));
            return Arrays.copyOf(mac.doFinal(plain), NONCE_BYTES);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("Every JDK has HMAC-SHA1", e);
        }
    }

    private byte[] counterMode(byte[] nonce, byte[] input, int start) {
        try {
            Cipher cipher = Cipher.getInstance("AES/CTR/NoPadding");
            cipher.init(
                    Cipher.ENCRYPT_MODE, new SecretKeySpec(aes, "AES"), new IvParameterSpec(Arrays.copyOf(nonce, 16)));
            return cipher.doFinal(input, start, input.length - start);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("Every JDK has AES", e);
        }
    }

    /** Reads one list of fields. An unknown field with an odd id is one that a reader must not ignore. */
    private static Map<Integer, byte[]> fields(ByteBuffer in, Set<Integer> known) {
        Map<Integer, byte[]> fields = new HashMap<>();
        for (int id = in.getInt(); id != 0; id = in.getInt()) {
            int length = in.getInt();
            if (length < 0 || length > in.remaining() || (id % 2 != 0 && !known.contains(id))) {
                throw new IllegalArgumentException("field " + id);
            }
            byte[] value = new byte[length];
            in.get(value);
            fields.put(id, value);
        }
        return fields;
    }
}
