package dev.satchel.history;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.files.FileStat;
import dev.satchel.files.PathRules;
import dev.satchel.gate.Gate;
import dev.satchel.git.Blob;
import dev.satchel.git.Delta;
import dev.satchel.git.Repo;
import dev.satchel.memory.Layout;
import dev.satchel.plan.Change;
import dev.satchel.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * What imports and copies brought into the store, and how old it was: files in {@code imports/} with a line of key,
 * time and path for each item. They are part of the operation's plan, so they reach every device and go with its undo.
 * Each is written once, so they never need a merge.
 */
public final class ImportLog {
    private static final int LINES_A_FILE = 5000;

    /** One item. Its key names it in its source and reveals nothing of its text; it may be empty. */
    public record Entry(String key, Instant time, String path) {}

    private ImportLog() {}

    /** The files that record these entries. */
    public static List<Change> record(Store store, String source, List<Entry> entries) throws IOException {
        Gate gate = new Gate(store);
        List<Change> changes = new ArrayList<>();
        for (int from = 0; from < entries.size(); from += LINES_A_FILE) {
            StringBuilder text = new StringBuilder();
            for (Entry entry : entries.subList(from, Math.min(entries.size(), from + LINES_A_FILE))) {
                text.append(entry.key() + "\t" + entry.time().truncatedTo(ChronoUnit.SECONDS) + "\t")
                        .append(entry.path().replaceAll("\\p{Cc}", "?"))
                        .append('\n');
            }
            byte[] bytes = gate.mask(text.toString()).getBytes(UTF_8);
            String wanted = Layout.IMPORTS + "/" + source + "-"
                    + Blob.idOf(bytes).name().substring(0, 10) + ".tsv";
            String path = PathRules.freePath(
                    wanted, taken -> Files.exists(store.folder().resolve(taken)));
            changes.add(Change.of(path, null, bytes));
        }
        return changes;
    }

    /** The keys of all that was imported, on any device. */
    public static Set<String> keys(Store store) throws IOException {
        return read(store).values().stream()
                .flatMap(List::stream)
                .map(Entry::key)
                .collect(Collectors.toSet());
    }

    /** The entries of each log, by its path. */
    public static Map<String, List<Entry>> read(Store store) throws IOException {
        Map<String, List<Entry>> logs = new TreeMap<>();
        for (FileStat file : store.folder().list(Layout.IMPORTS, (path, directory) -> isLog(path))) {
            byte[] bytes = store.folder().readIfAtMost(file, Layout.MAX_FILE_BYTES);
            if (bytes != null) {
                logs.put(file.path(), parse(bytes));
            }
        }
        return logs;
    }

    /** In seconds, the dates that a commit's own logs give to its files. */
    static Map<String, Long> dates(Repo repo, List<Delta> deltas) throws IOException {
        Map<String, Long> dates = new HashMap<>();
        for (Delta delta : deltas) {
            Blob log = delta.before() == null && isLog(delta.path()) ? delta.after() : null;
            if (log != null && log.isFile() && repo.size(log) <= Layout.MAX_FILE_BYTES) {
                parse(repo.read(log))
                        .forEach(entry -> dates.put(entry.path(), entry.time().getEpochSecond()));
            }
        }
        return dates;
    }

    private static boolean isLog(String path) {
        return path.startsWith(Layout.IMPORTS + "/") && path.endsWith(".tsv");
    }

    private static List<Entry> parse(byte[] bytes) {
        List<Entry> entries = new ArrayList<>();
        for (String line : new String(bytes, UTF_8).lines().toList()) {
            String[] fields = line.split("\t", -1);
            try {
                if (fields.length == 3) {
                    entries.add(new Entry(fields[0], Instant.parse(fields[1]), fields[2]));
                }
            } catch (DateTimeParseException e) {
                // The other lines still count.
            }
        }
        return entries;
    }
}
