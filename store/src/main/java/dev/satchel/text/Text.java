package dev.satchel.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Arrays;

/**
 * A file's characters, and how they were stored.
 *
 * @param content the characters without the byte-order mark; line ends are as in the file
 * @param doubtful whether the charset is a guess that the user should hear of
 */
public record Text(String content, Charset charset, boolean bom, boolean doubtful) {

    /** Decodes any bytes; never fails. Ask {@link #isBinary} first where that matters. */
    public static Text decode(byte[] bytes) {
        return Encodings.decode(bytes);
    }

    public static Text of(String content) {
        return new Text(content, UTF_8, false, false);
    }

    /** Whether the bytes are text in no encoding that Satchel reads. */
    public static boolean isBinary(byte[] bytes) {
        return Encodings.isBinary(bytes);
    }

    /** The content with every line end as {@code \n}. */
    public String normalized() {
        return content.indexOf('\r') < 0
                ? content
                : content.replace("\r\n", "\n").replace('\r', '\n');
    }

    /** The line end that the file uses first. */
    public String lineEnd() {
        int feed = content.indexOf('\n');
        if (feed < 0) {
            return content.indexOf('\r') < 0 ? "\n" : "\r";
        }
        return feed > 0 && content.charAt(feed - 1) == '\r' ? "\r\n" : "\n";
    }

    /** Stores new content as this file was stored, or as UTF-8 if the old charset cannot hold it. */
    public byte[] encode(String newContent) {
        if (!charset.equals(UTF_8) && !charset.newEncoder().canEncode(newContent)) {
            return newContent.getBytes(UTF_8);
        }
        return (bom ? "\uFEFF" + newContent : newContent).getBytes(charset);
    }

    /** Whether the file with these bytes can take new content with no damage to what stays. */
    public boolean canStore(byte[] bytes, String newContent) {
        return roundTrips(bytes) && (!doubtful || charset.newEncoder().canEncode(newContent));
    }

    /** Whether these are exactly the bytes that the content encodes to, so that a rewrite damages nothing. */
    public boolean roundTrips(byte[] bytes) {
        return Arrays.equals(encode(content), bytes);
    }
}
