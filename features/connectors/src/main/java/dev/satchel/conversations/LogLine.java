package dev.satchel.conversations;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import java.util.zip.Checksum;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.json.JsonFactory;

/** One line of a log, without its end. Only the field that names its folder is parsed; other bytes are copied. */
final class LogLine {
    private static final JsonFactory JSON = new JsonFactory();
    private static final byte[] BOM = "\uFEFF".getBytes(UTF_8);

    /** Only so much of a line tells it from others. A head has room for that and a folder, however long it is here. */
    private static final int HASHED_BYTES = LogReader.LONGEST_HEAD - (1 << 20);

    private final byte[] bytes;
    private final int start;
    private final int end;
    private boolean object;
    private boolean attachment;
    private String folder = "";
    private int folderStart;
    private int folderEnd;

    LogLine(byte[] read) {
        bytes = MemoryPath.undo(read);
        start = Arrays.equals(bytes, 0, Math.min(bytes.length, BOM.length), BOM, 0, BOM.length) ? BOM.length : 0;
        end = bytes.length > start && bytes[bytes.length - 1] == '\r' ? bytes.length - 1 : bytes.length;
        folderStart = start;
        folderEnd = start;
        // With a zero byte near the start, Jackson would take it for UTF-16.
        if (end - start >= 2 && bytes[start] == '{' && bytes[start + 1] != 0) {
            parse();
        }
    }

    private void parse() {
        try (JsonParser parser = JSON.createParser(ObjectReadContext.empty(), bytes, start, end - start)) {
            parser.nextToken();
            while (parser.nextToken() == JsonToken.PROPERTY_NAME) {
                String name = parser.currentName();
                boolean wanted = folder.isEmpty() && (name.equals("cwd") || name.equals("project"));
                boolean isText = parser.nextToken() == JsonToken.VALUE_STRING;
                attachment |=
                        isText && name.equals("type") && parser.getString().equals("attachment");
                if (isText && wanted) {
                    int from = start + (int) parser.currentTokenLocation().getByteOffset();
                    if (from - start < HASHED_BYTES) {
                        folder = parser.getString();
                        folderStart = from;
                        folderEnd = start + (int) parser.currentLocation().getByteOffset();
                    }
                }
                parser.skipChildren();
            }
            object = true;
        } catch (JacksonException cutShortOrNotJson) {
            object = false;
        }
    }

    boolean isObject() {
        return object;
    }

    /** Whether the client added it to the conversation, as it does the system prompt. */
    boolean isAttachment() {
        return object && attachment;
    }

    /** Empty if it is not one JSON object. */
    Map<String, Object> json() {
        try {
            return object ? Json.parseObject(new String(bytes, start, end - start, UTF_8), "A line") : Map.of();
        } catch (SatchelException moreAfterTheObject) {
            return Map.of();
        }
    }

    /** The same line in another session. */
    LogLine inSession(String from, String to) {
        String field = "(\"sessionId\"\\s*:\\s*\")" + Pattern.quote(from) + "\"";
        return new LogLine(new String(bytes, ISO_8859_1)
                .replaceAll(field, "$1" + to + "\"")
                .getBytes(ISO_8859_1));
    }

    /** A transcript's {@code cwd} or the prompt history's {@code project}; empty if it has neither. */
    String folder() {
        return folder;
    }

    /** The same on every device, whatever the folder has become there. Two checksums make 64 bits at memory speed. */
    long hash() {
        long hash = 0;
        for (Checksum sum : List.of(new CRC32(), new CRC32C())) {
            sum.update(bytes, start, folderStart - start);
            sum.update(bytes, folderEnd, Math.min(end - folderEnd, HASHED_BYTES - (folderStart - start)));
            hash = hash << 32 | sum.getValue();
        }
        return hash;
    }

    /** Writes the line with another folder in it, and every other byte as it was. */
    void write(OutputStream out, String newFolder) throws IOException {
        out.write(bytes, start, folderStart - start);
        if (newFolder.equals(folder)) {
            out.write(bytes, folderStart, folderEnd - folderStart);
        } else {
            out.write(Json.line(newFolder).getBytes(UTF_8));
        }
        out.write(bytes, folderEnd, bytes.length - folderEnd);
    }
}
