package dev.satchel.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import org.mozilla.universalchardet.UniversalDetector;

/** Works out the encoding of bytes: a byte-order mark, then UTF-16 by its zeros, then UTF-8, then code pages. */
final class Encodings {
    private static final int SAMPLE = 8000;

    /** Under this many non-ASCII bytes, East Asian code pages cannot be told apart reliably. */
    private static final int ENOUGH_EVIDENCE = 40;

    private Encodings() {}

    static Text decode(byte[] bytes) {
        Charset marked = marked(bytes);
        if (marked != null) {
            String all = new String(bytes, marked);
            // The UTF-32 decoders drop the mark themselves.
            return new Text(all.startsWith("\uFEFF") ? all.substring(1) : all, marked, true, false);
        }
        Charset wide = unmarkedUtf16(bytes);
        if (wide != null) {
            return new Text(new String(bytes, wide), wide, false, false);
        }
        String utf8 = new String(bytes, UTF_8);
        if (utf8.indexOf('\uFFFD') < 0 || fits(bytes, UTF_8)) {
            return Text.of(utf8);
        }
        long broken = utf8.chars().filter(c -> c == '\uFFFD').count();
        long sound = utf8.chars().filter(c -> c > 0x7f).count() - broken;
        return sound > 2 * broken ? new Text(utf8, UTF_8, false, true) : legacy(bytes);
    }

    /** A stray NUL, as a pasted export leaves, does not make a text binary; it takes more control bytes than that. */
    static boolean isBinary(byte[] bytes) {
        int length = Math.min(bytes.length, SAMPLE);
        boolean zero = false;
        int controls = 0;
        for (int i = 0; i < length; i++) {
            zero |= bytes[i] == 0;
            controls += bytes[i] >= 0 && bytes[i] < ' ' && (bytes[i] < '\t' || bytes[i] > '\r') ? 1 : 0;
        }
        return zero && controls * 50 > length && marked(bytes) == null && unmarkedUtf16(bytes) == null;
    }

    private static @Nullable Charset marked(byte[] bytes) {
        if (startsWith(bytes, 0xEF, 0xBB, 0xBF)) {
            return UTF_8;
        } else if (startsWith(bytes, 0xFF, 0xFE, 0, 0)) {
            return Charset.forName("UTF-32LE");
        } else if (startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
            return Charset.forName("UTF-32BE");
        } else if (startsWith(bytes, 0xFF, 0xFE)) {
            return StandardCharsets.UTF_16LE;
        }
        return startsWith(bytes, 0xFE, 0xFF) ? StandardCharsets.UTF_16BE : null;
    }

    /** In UTF-16 the ASCII characters put zeros on one side of the byte pairs, and no control character shows. */
    private static @Nullable Charset unmarkedUtf16(byte[] bytes) {
        if (bytes.length % 2 != 0) {
            return null;
        }
        int length = Math.min(bytes.length, SAMPLE);
        int[] zeros = new int[2];
        for (int i = 0; i < length; i++) {
            if (bytes[i] == 0) {
                zeros[i & 1]++;
            }
        }
        int most = Math.max(zeros[0], zeros[1]);
        if (most == 0 || most * 100 < length || most < 3 * Math.min(zeros[0], zeros[1])) {
            return null;
        }
        if (most == 1 && length > 4 && fits(bytes, UTF_8)) {
            // A stray NUL beside a line end would otherwise turn a short text into Chinese.
            return null;
        }
        Charset charset = zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
        String sample = new String(bytes, 0, length, charset);
        boolean controls = sample.chars().anyMatch(c -> c < '\t');
        boolean spaced = sample.chars().anyMatch(c -> c == ' ' || c == '\n');
        return !controls && (spaced || most * 4 > length) && fits(bytes, charset) ? charset : null;
    }

    private static Text legacy(byte[] bytes) {
        int high = 0;
        int inRuns = 0;
        for (int i = 0; i < bytes.length; i++) {
            if (bytes[i] < 0) {
                high++;
                inRuns += i >= 2 && bytes[i - 1] < 0 && bytes[i - 2] < 0 ? 1 : 0;
            }
        }
        Charset detected = detect(bytes);
        if (detected != null && fits(bytes, detected)) {
            String content = new String(bytes, detected);
            boolean eastAsian = content.length() < bytes.length;
            if (inRuns * 8 >= high || (eastAsian && high >= ENOUGH_EVIDENCE)) {
                return new Text(content, detected, false, !eastAsian || high < ENOUGH_EVIDENCE);
            }
        }
        // Western text has its accented letters one or two at a time.
        Charset western = Charset.forName("windows-1252");
        boolean fits = fits(bytes, western);
        Charset charset = fits ? western : ISO_8859_1;
        return new Text(
                new String(bytes, charset), charset, false, !fits || inRuns * 8 >= high || high * 4 > bytes.length);
    }

    private static @Nullable Charset detect(byte[] bytes) {
        UniversalDetector detector = new UniversalDetector();
        detector.handleData(bytes, 0, Math.min(bytes.length, 1 << 18));
        detector.dataEnd();
        String name = detector.getDetectedCharset();
        if (name == null) {
            return null;
        }
        // Windows saves the supersets.
        String superset = switch (name) {
            case "EUC-KR" -> "x-windows-949";
            case "SHIFT_JIS" -> "windows-31j";
            default -> name;
        };
        return Charset.isSupported(superset) ? Charset.forName(superset) : null;
    }

    private static boolean fits(byte[] bytes, Charset charset) {
        try {
            charset.newDecoder().decode(ByteBuffer.wrap(bytes));
            return true;
        } catch (CharacterCodingException e) {
            return false;
        }
    }

    private static boolean startsWith(byte[] bytes, int... prefix) {
        for (int i = 0; i < prefix.length; i++) {
            if (i >= bytes.length || (bytes[i] & 0xff) != prefix[i]) {
                return false;
            }
        }
        return true;
    }
}
