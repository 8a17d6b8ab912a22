package dev.satchel.linked;

import static java.util.Objects.requireNonNullElse;

import dev.satchel.files.FileStat;
import dev.satchel.files.PrivateFiles;
import dev.satchel.git.Blob;
import dev.satchel.linked.FilePairs.Pair;
import dev.satchel.plan.OutsideFiles;
import dev.satchel.store.Store;
import dev.satchel.text.Text;
import dev.satchel.toolkit.View;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.UTFDataFormatException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/**
 * The version of each file that both folders had when they were last in sync: the base of the next merge. Its text is
 * usually in the store's git objects. Any other, such as a held-back file's, is saved beside the list.
 */
final class SyncedState {
    private static final int FORMAT = 1;
    private static final String ENTRIES = "ledger";

    /**
     * @param base the git id of the common form; null if there was no such file
     * @param seen the sizes and times at which both files were in sync; 0 if they must be read
     * @param undone whether the user took the last incoming change back, so that it must not come again by itself
     */
    record Entry(@Nullable ObjectId base, long seen, boolean undone) {
        static final Entry NONE = new Entry(null, 0, false);
    }

    private final Store store;
    private final Path directory;
    private final long rules;
    private final Map<String, Entry> entries = new HashMap<>();
    private final Map<ObjectId, byte[]> unsaved = new HashMap<>();
    private final Map<String, Integer> modes = new HashMap<>();
    private boolean changed;

    /** {@code rules} sums up the settings that affect a comparison. When it changes, each file is read again. */
    SyncedState(Store store, FolderPair folders, String rules) throws IOException {
        this.store = store;
        this.directory = directoryOf(store, folders);
        this.rules = rules.hashCode();
        byte[] bytes = OutsideFiles.read(directory.resolve(ENTRIES));
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes == null ? new byte[0] : bytes))) {
            byte[] id = new byte[Constants.OBJECT_ID_LENGTH];
            for (int left = bytes != null && in.readInt() == FORMAT ? in.readInt() : 0; left > 0; left--) {
                String key = in.readUTF();
                in.readFully(id);
                ObjectId base = ObjectId.fromRaw(id);
                entries.put(
                        key, new Entry(base.equals(ObjectId.zeroId()) ? null : base, in.readLong(), in.readBoolean()));
            }
            // After the entries, where earlier releases do not look.
            while (in.available() > 0) {
                modes.put(in.readUTF(), in.readInt());
            }
        } catch (EOFException | UTFDataFormatException damaged) {
            // With no common state, both sides are joined and nothing is deleted.
            entries.clear();
        }
    }

    static void forget(Store store, FolderPair folders) throws IOException {
        PrivateFiles.deleteTree(directoryOf(store, folders));
    }

    Entry get(String key) {
        return entries.getOrDefault(key, Entry.NONE);
    }

    Set<String> keys() {
        return entries.keySet();
    }

    /** How many files both sides had. */
    long size() {
        return entries.values().stream().filter(entry -> entry.base() != null).count();
    }

    /** Whether neither file has changed since they were last in sync. */
    boolean isUnchanged(Pair pair) {
        return get(pair.key()).seen() == stamp(pair);
    }

    /** The last common form. One that is lost reads as empty, which makes a merge keep both sides. */
    byte @Nullable [] base(String key, View view) throws IOException {
        ObjectId id = get(key).base();
        if (id == null) {
            return null;
        }
        for (byte[] side : Arrays.asList(view.here(), view.stored())) {
            if (side != null && Blob.idOf(side).equals(id)) {
                return side;
            }
        }
        byte[] kept = OutsideFiles.read(directory.resolve(id.name()));
        return kept != null && Blob.idOf(kept).equals(id)
                ? kept
                : isInGit(id) ? store.git().read(Blob.file(id, false)) : new byte[0];
    }

    /** Records a common form. With {@code readAt}, the files count as in sync until their size or time changes. */
    void put(Pair pair, byte @Nullable [] base, @Nullable Instant readAt, boolean undone) {
        ObjectId id = base == null ? null : Blob.idOf(base);
        boolean settled = readAt != null
                && Stream.of(pair.local(), pair.stored()).allMatch(file -> file == null || file.wasSettledAt(readAt));
        Entry entry = new Entry(id, settled ? stamp(pair) : 0, undone);
        Entry old = requireNonNullElse(entries.put(pair.key(), entry), Entry.NONE);
        changed |= !entry.equals(old);
        if (base != null && !Objects.equals(id, old.base()) && !Text.isBinary(base)) {
            unsaved.put(id, base);
        }
    }

    /** Records which sides are executable, as {@link LinkedModes} numbers them, and returns the record before. */
    int putMode(String key, int mode) {
        int old = requireNonNullElse(mode == 0 ? modes.remove(key) : modes.put(key, mode), 0);
        changed |= old != mode;
        return old;
    }

    /** Drops the files that are gone from both sides, or no longer carried. */
    void retain(List<Pair> pairs) {
        Set<String> keys = new HashSet<>(2 * pairs.size());
        pairs.forEach(pair -> keys.add(pair.key()));
        changed |= entries.keySet().retainAll(keys);
        changed |= modes.keySet().retainAll(keys);
    }

    void save() throws IOException {
        if (!changed) {
            return;
        }
        for (Map.Entry<ObjectId, byte[]> base : unsaved.entrySet()) {
            if (!isInGit(base.getKey())) {
                PrivateFiles.replace(directory.resolve(base.getKey().name()), base.getValue());
            }
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Set<String> needed = new HashSet<>(List.of(ENTRIES));
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeInt(FORMAT);
            out.writeInt(entries.size());
            for (Map.Entry<String, Entry> entry : entries.entrySet()) {
                ObjectId base = requireNonNullElse(entry.getValue().base(), ObjectId.zeroId());
                out.writeUTF(entry.getKey());
                base.copyRawTo(out);
                out.writeLong(entry.getValue().seen());
                out.writeBoolean(entry.getValue().undone());
                needed.add(base.name());
            }
            for (Map.Entry<String, Integer> mode : modes.entrySet()) {
                out.writeUTF(mode.getKey());
                out.writeInt(mode.getValue());
            }
        }
        PrivateFiles.replace(directory.resolve(ENTRIES), bytes.toByteArray());
        for (Path file : PrivateFiles.children(directory)) {
            if (!needed.contains(String.valueOf(file.getFileName()))) {
                Files.delete(file);
            }
        }
        unsaved.clear();
        changed = false;
    }

    private boolean isInGit(ObjectId id) throws IOException {
        return store.git().jgit().getObjectDatabase().has(id);
    }

    private long stamp(Pair pair) {
        return mix(mix(rules, pair.local()), pair.stored()) | 1;
    }

    private static long mix(long stamp, @Nullable FileStat file) {
        long prime = 0x9E3779B97F4A7C15L;
        return (stamp + (file == null ? 1 : file.stamp())) * prime;
    }

    private static Path directoryOf(Store store, FolderPair folders) {
        return store.stateDirectory().resolve("links").resolve(folders.id());
    }
}
