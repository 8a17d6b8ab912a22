package dev.satchel.conversations;

import dev.satchel.base.Json;
import dev.satchel.files.FileStat;
import dev.satchel.home.JsonFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;

/** What this device remembers between syncs. If it is lost, files are read again, but nothing is sent twice. */
final class SyncState {
    /**
     * A local file whose content the archive has.
     *
     * @param stamp its size and time then; empty if they are too recent to show a later edit
     * @param digest of a whole file's content
     * @param time of that version in the archive, in milliseconds
     */
    record Entry(String key, String stamp, String digest, long time) {}

    /** By path in the agent's folder. */
    final Map<String, Entry> files = new TreeMap<>();

    /** The chunks that have arrived, and are not in the agent's folder yet. */
    final Set<String> incoming = new TreeSet<>();

    /** Where git projects are on this device, by their id. */
    final Map<String, Object> roots;

    /** Where other devices' sessions were put, by their folder there. */
    final Map<String, Object> placed;

    /** A random id for this device's chunks. Two devices may well have the same home folder. */
    final String device;

    private final JsonFile file;

    SyncState(Path path) throws IOException {
        file = new JsonFile(path);
        Map<String, Object> json = file.read();
        Json.asObject(json.get("files")).forEach((name, value) -> {
            String[] fields = Json.asString(value).split(" ", -1);
            if (fields.length == 4 && fields[3].matches("-?\\d{1,18}")) {
                files.put(name, new Entry(fields[0], fields[1], fields[2], Long.parseLong(fields[3])));
            }
        });
        incoming.addAll(Json.asStrings(json.get("incoming")));
        roots = Json.asObject(json.get("roots"));
        placed = Json.asObject(json.get("placed"));
        device =
                json.get("device") instanceof String id ? id : UUID.randomUUID().toString();
    }

    static String stampOf(FileStat file) {
        return file.size() + "@" + file.modified();
    }

    void save() throws IOException {
        Map<String, Object> entries = new LinkedHashMap<>();
        files.forEach((path, entry) ->
                entries.put(path, String.join(" ", entry.key(), entry.stamp(), entry.digest(), "" + entry.time())));
        file.update(json -> json.putAll(Json.object(
                "files", entries, "incoming", incoming, "roots", roots, "placed", placed, "device", device)));
    }
}
