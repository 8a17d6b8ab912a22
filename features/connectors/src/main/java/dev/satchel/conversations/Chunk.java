package dev.satchel.conversations;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.Json;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * Describes some new lines of a log, or one version of another file. The bytes are in its parts, as they were written.
 *
 * @param key the file's folder in the archive
 * @param ids of its lines, eight bytes each, in base64; or the digest of a whole file
 */
record Chunk(String key, Origin origin, String ids, List<String> parts) {

    /**
     * Where and when the file was read.
     *
     * @param home that device's home folder; empty if it is unknown, as after an import
     * @param project where the session was started, if that is known
     * @param repository the id of the git project there, if it is one
     * @param root that project's work tree
     * @param device a random id of the device; empty in the chunks of release 0.2.0
     */
    record Origin(
            AgentFile item,
            String home,
            String project,
            String repository,
            String root,
            Instant modified,
            String device) {
        /** Tells one source of chunks from another, as well as is known. */
        String writer() {
            return writer(device, home);
        }

        static String writer(String device, String home) {
            return device + " " + home;
        }
    }

    /** Empty if it names a file that is not a conversation's. */
    static Optional<Chunk> parse(byte[] bytes) {
        Map<String, Object> json = Json.parseObject(new String(bytes, UTF_8), "A chunk");
        UnaryOperator<String> text = name -> Json.asString(json.get(name));
        Instant modified = Instant.ofEpochMilli(json.get("modified") instanceof Number time ? time.longValue() : 0);
        return AgentFile.of(text.apply("path"))
                .map(item -> new Origin(
                        item,
                        text.apply("home"),
                        text.apply("project"),
                        text.apply("repository"),
                        text.apply("root"),
                        modified,
                        text.apply("device")))
                .map(origin ->
                        new Chunk(text.apply("key"), origin, text.apply("ids"), Json.asStrings(json.get("parts"))));
    }

    byte[] bytes() {
        return Json.line(Json.object(
                        "key",
                        key,
                        "path",
                        origin.item().path(),
                        "home",
                        origin.home(),
                        "project",
                        origin.project(),
                        "repository",
                        origin.repository(),
                        "root",
                        origin.root(),
                        "device",
                        origin.device(),
                        "modified",
                        origin.modified().toEpochMilli(),
                        "parts",
                        parts,
                        "ids",
                        ids))
                .getBytes(UTF_8);
    }

    long[] lineIds() {
        LongBuffer buffer = ByteBuffer.wrap(Base64.getDecoder().decode(ids)).asLongBuffer();
        long[] all = new long[buffer.remaining()];
        buffer.get(all);
        return all;
    }
}
