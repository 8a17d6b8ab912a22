package dev.satchel.files;

import java.util.HexFormat;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;

/** The name of the second copy of a file that cannot hold two versions: {@code logo.conflict-laptop-1a2b3c4d.png}. */
public final class ConflictCopy {
    private static final String MARK = ".conflict-";
    private static final Pattern NAME = Pattern.compile("(.+)\\.conflict-([^/.]*)-[0-9a-f]{8}(\\.[^./]*)?");

    private ConflictCopy() {}

    /** The same content always gets the same name, so a repeated merge makes no third copy. */
    public static String pathFor(String path, String device, byte[] content) {
        CRC32 crc = new CRC32();
        crc.update(content);
        String word = device.replaceAll("[^\\p{L}\\p{N}_-]", "-");
        String suffix = MARK + word.substring(0, Math.min(word.length(), 48)) + "-"
                + HexFormat.of().toHexDigits((int) crc.getValue());
        String copy = PathRules.withSuffix(path, suffix);
        String folder =
                path.substring(0, path.length() - PathRules.fileName(path).length());
        return PathRules.isSafe(copy) ? copy : folder + "file" + suffix;
    }

    /** The path that this is a conflict copy of, if it is one. */
    public static Optional<String> originalOf(String path) {
        return match(path).map(name -> name.group(1) + Objects.toString(name.group(3), ""));
    }

    /** The device whose version the copy holds. */
    public static Optional<String> deviceOf(String path) {
        return match(path).map(name -> name.group(2));
    }

    private static Optional<Matcher> match(String path) {
        return path.contains(MARK) ? Optional.of(NAME.matcher(path)).filter(Matcher::matches) : Optional.empty();
    }
}
