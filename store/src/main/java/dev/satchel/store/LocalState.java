package dev.satchel.store;

import dev.satchel.base.Json;
import dev.satchel.files.FileStat;
import dev.satchel.home.JsonFile;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** What this device remembers about one store. */
public record LocalState(JsonFile file) {
    public static final String DEVICE = "device";
    /** Set while the device's name is only a default that no other device has seen. */
    public static final String DEVICE_IS_PROVISIONAL = "deviceIsProvisional";

    public static final String LAST_SYNC = "lastSync";
    /** The fingerprints that the user has let through the gate. */
    public static final String ALLOWED = "allowed";
    /** Files and folders that git ignored until a change to its rules. They stay here until it is approved. */
    public static final String UNIGNORED = "unignored";
    /** Paths that may hold a conflict, so that a briefing need not read every file. */
    public static final String CONFLICTS = "conflicts";
    /** Messages that wait to be shown once. */
    public static final String NOTICES = "notices";
    /** The old and the new path, on two lines, of each file that was moved and then held back. */
    public static final String HELD_MOVES = "heldMoves";

    /** Messages about what agents have changed in core. They wait for the start of a session. */
    public static final String CORE_CHANGES = "coreChanges";

    public String text(String key) throws IOException {
        return Json.asString(file.read().get(key));
    }

    public List<String> list(String key) throws IOException {
        return Json.asStrings(file.read().get(key));
    }

    public void set(String key, Object value) throws IOException {
        if (!value.equals(file.read().get(key))) {
            file.update(state -> state.put(key, value));
        }
    }

    /** The value of {@code key}, which the first caller ever sets. */
    public String pin(String key, Supplier<String> first) throws IOException {
        if (text(key).isEmpty()) {
            file.update(state -> state.computeIfAbsent(key, missing -> first.get()));
        }
        return text(key);
    }

    public void addAll(String key, Collection<String> items) throws IOException {
        if (!items.isEmpty()) {
            file.update(state -> {
                Set<String> all = new LinkedHashSet<>(Json.asStrings(state.get(key)));
                all.addAll(items);
                state.put(key, all);
            });
        }
    }

    public void removeAll(String key, Collection<String> items) throws IOException {
        if (!items.isEmpty()) {
            file.update(state -> {
                Set<String> all = new LinkedHashSet<>(Json.asStrings(state.get(key)));
                items.forEach(all::remove);
                state.put(key, all);
            });
        }
    }

    /** Records that the store and its remote are in sync now. */
    public void markSynced() throws IOException {
        markSynced(FileStat.now());
    }

    public void markSynced(Instant time) throws IOException {
        set(LAST_SYNC, time.truncatedTo(ChronoUnit.SECONDS).toString());
    }
}
