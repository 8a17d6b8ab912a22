package dev.satchel.gate;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.HexFormat;
import java.util.List;

/** Recognises packed files, whose contents a scan cannot see, by their first bytes. */
public final class Archives {
    private static final int TAR_MAGIC_OFFSET = 257;

    /** Zip (and so docx, jar), gzip, compress, xz, 7z, rar, zstd, lz4, lzip, cab, and git's packs and bundles. */
    private static final List<String> SIGNATURES = List.of(
            "504b0304",
            "504b0708",
            "1f8b08",
            "1f9d90",
            "fd377a585a00",
            "377abcaf271c",
            "526172211a07",
            "28b52ffd",
            "04224d18",
            "4c5a495001",
            "4d53434600",
            "5041434b0000",
            "23207632206769742062756e646c65");

    private Archives() {}

    public static boolean isArchive(byte[] bytes) {
        String start = HexFormat.of().formatHex(bytes, 0, Math.min(bytes.length, 16));
        return SIGNATURES.stream().anyMatch(start::startsWith)
                || (start.startsWith("425a68") && start.startsWith("314159265359", 8))
                || (bytes.length > TAR_MAGIC_OFFSET + 8
                        && bytes[TAR_MAGIC_OFFSET - 1] == 0
                        && new String(bytes, TAR_MAGIC_OFFSET, 5, US_ASCII).equals("ustar"));
    }
}
