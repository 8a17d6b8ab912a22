package dev.satchel.conversations;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.crypt.CryptKey;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.HexFormat;
import java.util.Optional;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/** Compresses and encrypts the archive's files as {@code git-crypt unlock} and {@code gunzip} can undo, and names them. */
record ArchiveCipher(CryptKey key) {
    /** No file of the archive is larger, packed or unpacked. */
    static final int LARGEST = 8 << 20;

    private static final int NONCE_START = 10;
    private static final int NONCE_END = 22;

    byte[] encrypt(byte[] plain) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new QuickGzip(packed)) {
            out.write(plain);
        }
        return key.encrypt(packed.toByteArray());
    }

    /** Empty if it was encrypted with another key, or was changed. */
    Optional<byte[]> decrypt(byte[] sealed) throws IOException {
        Optional<byte[]> packed = key.decrypt(sealed);
        if (packed.isEmpty()) {
            return packed;
        }
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed.get()), 1 << 16)) {
            return Optional.of(in.readNBytes(LARGEST));
        }
    }

    /** A name that tells nothing of the text to anyone without the key. */
    String hide(String text) {
        return nameOf(key.encrypt(text.getBytes(UTF_8)));
    }

    /** git-crypt's nonce is a keyed hash of the content. */
    static String nameOf(byte[] sealed) {
        return HexFormat.of().formatHex(sealed, NONCE_START, NONCE_END);
    }

    private static final class QuickGzip extends GZIPOutputStream {
        QuickGzip(OutputStream out) throws IOException {
            super(out, 1 << 16);
            def.setLevel(Deflater.BEST_SPEED);
        }
    }
}
