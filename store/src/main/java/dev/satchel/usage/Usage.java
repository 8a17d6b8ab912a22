package dev.satchel.usage;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
import dev.satchel.files.FileStat;
import dev.satchel.home.JsonFile;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Source;
import dev.satchel.memory.Tier;
import dev.satchel.plan.Change;
import dev.satchel.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** How often and how lately each memory was read, on all devices. A move between tiers keeps the count. */
public final class Usage {
    /** Holds a device's reads by day. No memory can have this name. */
    private static final String DAYS = "/days";

    private static final int DAYS_KEPT = 371;

    private final Map<String, Reads> byName = new HashMap<>();
    private final List<Map<String, Object>> tallies = new ArrayList<>();
    private final Instant now;
    private int most;

    /**
     * One memory's reads.
     *
     * @param inArchive how many of them found it in the archive, since it was last read elsewhere
     * @param last the epoch if there were none
     */
    public record Reads(int count, int inArchive, Instant last) {
        public static final Reads NONE = new Reads(0, 0, Instant.EPOCH);

        Reads andOneAt(String path, Instant now) {
            return new Reads(count + 1, Tier.ARCHIVE.holds(path) ? inArchive + 1 : 0, now);
        }

        Reads plus(Reads other) {
            return new Reads(
                    count + other.count, inArchive + other.inArchive, last.isAfter(other.last) ? last : other.last);
        }

        Map<String, Object> toJson() {
            return Json.object("reads", count, "inArchive", inArchive, "last", last.truncatedTo(ChronoUnit.SECONDS));
        }

        /** Another device's file may hold anything. */
        static Reads fromJson(@Nullable Object value, Instant now) {
            Map<String, Object> json = Json.asObject(value);
            try {
                Instant last = Instant.parse(Json.asString(json.get("last")));
                return new Reads(
                        bounded(json.get("reads")), bounded(json.get("inArchive")), last.isAfter(now) ? now : last);
            } catch (DateTimeException e) {
                return NONE;
            }
        }

        private static int bounded(@Nullable Object value) {
            return value instanceof Number number ? Math.max(0, Math.min(number.intValue(), 1_000_000)) : 0;
        }
    }

    private Usage(Instant now) {
        this.now = now;
    }

    public static Usage of(Store store) throws IOException {
        Usage usage = new Usage(store.now());
        usage.add(counts(store));
        String own = Layout.usageOf(store.device());
        for (FileStat file : store.folder().list(Layout.USAGE, (path, directory) -> !directory && !path.equals(own))) {
            usage.add(JsonFile.parseOrEmpty(store.folder().readIfAtMost(file, Layout.MAX_FILE_BYTES)));
        }
        usage.byName.values().forEach(reads -> usage.most = Math.max(usage.most, reads.count()));
        return usage;
    }

    public Reads reads(String path) {
        return byName.getOrDefault(Tier.key(path), Reads.NONE);
    }

    /** The count of the memory that was read most; 0 if there is no usage data. */
    public int most() {
        return most;
    }

    /** The reads on each day of the last year. Of those from before days were counted, only each memory's last is known. */
    public SortedMap<LocalDate, Integer> days() {
        SortedMap<LocalDate, Integer> days = new TreeMap<>();
        for (Map<String, Object> tally : tallies) {
            tally.forEach((day, count) -> {
                try {
                    days.merge(LocalDate.parse(day), Reads.bounded(count), Integer::sum);
                } catch (DateTimeException e) {
                    // Another device's file may hold anything.
                }
            });
        }
        byName.values().stream()
                .collect(Collectors.groupingBy(reads -> day(reads.last()), Collectors.summingInt(reads -> 1)))
                .forEach((day, count) -> days.merge(day, count, Math::max));
        return days.tailMap(day(now).minusDays(DAYS_KEPT));
    }

    /** Counts one read. A store that cannot be written is still read, so a failure is passed over. */
    public static void record(Store store, String path) {
        try {
            change(store, counts -> {
                Reads reads = Reads.fromJson(counts.get(Tier.key(path)), store.now());
                counts.put(Tier.key(path), reads.andOneAt(path, store.now()).toJson());
                counts.put(DAYS, andOneOn(day(store.now()), Json.asObject(counts.get(DAYS))));
            });
        } catch (IOException | SatchelException e) {
            // Only a statistic.
        }
    }

    /** Lets this device's count follow a memory to its new name. */
    public static void follow(Store store, String from, String to) throws IOException {
        if (counts(store).containsKey(Tier.key(from))) {
            change(store, counts -> {
                Reads reads = Reads.fromJson(counts.remove(Tier.key(from)), store.now());
                counts.put(Tier.key(to), reads.toJson());
            });
        }
    }

    /** This device's file brought up to date. It names only memories that are committed, and so passed the gate. */
    public static Change publication(Store store) throws IOException {
        String path = Layout.usageOf(store.device());
        byte[] before = store.folder().read(path);
        Map<String, Object> counts = new TreeMap<>(counts(store));
        if (counts.isEmpty()) {
            return Change.of(path, before, before);
        }
        Set<String> committed = store.git().files(store.git().head()).keySet().stream()
                .filter(Source::isMemory)
                .map(Tier::key)
                .collect(Collectors.toSet());
        counts.keySet().removeIf(name -> !name.equals(DAYS) && !committed.contains(name));
        return Change.of(path, before, Json.pretty(counts).getBytes(UTF_8));
    }

    private static Map<String, Object> andOneOn(LocalDate today, Map<String, Object> tally) {
        SortedMap<String, Object> days = new TreeMap<>(tally);
        days.put(today.toString(), Reads.bounded(days.get(today.toString())) + 1);
        return days.tailMap(today.minusDays(DAYS_KEPT).toString());
    }

    private static LocalDate day(Instant time) {
        return LocalDate.ofInstant(time, ZoneId.systemDefault());
    }

    private void add(Map<String, Object> counts) {
        tallies.add(Json.asObject(counts.get(DAYS)));
        counts.forEach((name, value) -> byName.merge(name, Reads.fromJson(value, now), Reads::plus));
    }

    /** A fresh clone on a known device goes on from what that device last published. */
    private static Map<String, Object> counts(Store store) throws IOException {
        Path local = local(store).file();
        return JsonFile.parseOrEmpty(
                Files.exists(local) ? Files.readAllBytes(local) : store.folder().read(Layout.usageOf(store.device())));
    }

    private static void change(Store store, Consumer<Map<String, Object>> change) throws IOException {
        Map<String, Object> known = counts(store);
        local(store).update(counts -> {
            if (counts.isEmpty()) {
                counts.putAll(known);
            }
            change.accept(counts);
        });
    }

    private static JsonFile local(Store store) {
        return new JsonFile(store.stateDirectory().resolve("usage.json"));
    }
}
