package dev.satchel.history;

import dev.satchel.base.SatchelException;
import dev.satchel.commit.WorkTree;
import dev.satchel.files.FileStat;
import dev.satchel.files.PrivateFiles;
import dev.satchel.filter.Filters;
import dev.satchel.git.Blob;
import dev.satchel.git.CommitLabel;
import dev.satchel.git.Delta;
import dev.satchel.git.GitIndex;
import dev.satchel.git.Repo;
import dev.satchel.memory.Tier;
import dev.satchel.store.Store;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.revwalk.RevCommit;
import org.jspecify.annotations.Nullable;

/**
 * When each file's text last changed, by git's history. Moving or importing a file does not make it new. The answer is cached for
 * one commit, and brought forward from there.
 */
public final class Dates {
    private final Store store;
    private final Map<String, Long> committed = new HashMap<>();
    private final Map<String, Instant> edited = new HashMap<>();

    /** When git's index was last written. A file that is newer has been edited since. */
    private final long indexed;

    private Dates(Store store) {
        this.store = store;
        indexed = store.gitDirectory().resolve("index").toFile().lastModified();
    }

    public static Dates of(Store store) throws IOException {
        Dates dates = committed(store, true);
        WorkTree.scan(store, new Filters(store), GitIndex.read(store.git()), null)
                .changed()
                .forEach(file -> dates.edited.put(file.path(), file.modified()));
        return dates;
    }

    /** By history alone, which spares a look at every file, and for nothing in the archive, which may be vast. */
    public static Dates outsideArchive(Store store) throws IOException {
        return committed(store, false);
    }

    /** The same with the archive. */
    public static Dates byHistory(Store store) throws IOException {
        return committed(store, true);
    }

    /** Brings the cache forward after a pull. For a long history that takes longer than a start hook may. */
    public static void update(Store store) throws IOException {
        committed(store, false);
    }

    private static Dates committed(Store store, boolean archive) throws IOException {
        try {
            return fromHistory(store, archive);
        } catch (IOException | SatchelException damagedHistory) {
            // A sync reports that. A briefing or a search must go on, and then goes by the files' own times.
            return new Dates(store);
        }
    }

    private static Dates fromHistory(Store store, boolean archive) throws IOException {
        Dates dates = new Dates(store);
        ObjectId head = store.head();
        ObjectId cached = dates.load(head, archive);
        if (head != null && !head.equals(cached)) {
            Repo repo = store.git();
            for (RevCommit commit : repo.commitsSince(head, cached)) {
                List<Delta> deltas = repo.introducedBy(commit);
                dates.take(deltas, CommitLabel.of(commit).time().getEpochSecond(), ImportLog.dates(repo, deltas));
            }
            dates.committed.keySet().retainAll(repo.files(head).keySet());
            dates.save(head);
        }

        return dates;
    }

    /** Edits that are not committed count by the file's time, and a file that git does not know counts as new. */
    public Instant changed(String path) {
        Long seconds = committed.get(path);
        return edited.getOrDefault(path, seconds == null ? store.now() : Instant.ofEpochSecond(seconds));
    }

    /** The same, but a file that git does not know or that was saved after the last commit counts by its own time. */
    public Instant changed(FileStat file) {
        Long seconds = committed.get(file.path());
        Instant time = seconds == null || file.modified().toEpochMilli() > indexed
                ? file.modified()
                : Instant.ofEpochSecond(seconds);
        return time.isAfter(store.now()) ? store.now() : time;
    }

    private void take(List<Delta> deltas, long time, Map<String, Long> imported) {
        Map<Blob, Long> removed = new HashMap<>();
        for (Delta delta : deltas) {
            if (delta.after() == null) {
                removed.put(delta.before(), committed.getOrDefault(delta.path(), time));
            }
        }
        for (Delta delta : deltas) {
            if (delta.after() != null && delta.before() == null) {
                long written = Math.min(time, imported.getOrDefault(delta.path(), time));
                committed.put(delta.path(), removed.getOrDefault(delta.after(), written));
            } else if (delta.after() != null) {
                committed.merge(delta.path(), time, Math::max);
            }
        }
    }

    /** The commit that the cache is for, if it is readable and an ancestor of HEAD. */
    private @Nullable ObjectId load(@Nullable ObjectId head, boolean archive) {
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file())))) {
            ObjectId cached = ObjectId.fromString(in.readUTF());
            if (cached.equals(head) || cached.equals(store.git().mergeBase(cached, head))) {
                for (int left = in.readInt(); left > 0; left--) {
                    String path = in.readUTF();
                    if (!archive && cached.equals(head) && Tier.ARCHIVE.holds(path)) {
                        break;
                    }
                    committed.put(path, in.readLong());
                }
                return cached;
            }
        } catch (IOException | IllegalArgumentException e) {
            committed.clear();
        }
        return null;
    }

    private void save(ObjectId head) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeUTF(head.name());
            out.writeInt(committed.size());
            List<Map.Entry<String, Long>> archiveLast = new ArrayList<>(committed.entrySet());
            archiveLast.sort(Comparator.comparing(entry -> Tier.ARCHIVE.holds(entry.getKey())));
            for (Map.Entry<String, Long> entry : archiveLast) {
                out.writeUTF(entry.getKey());
                out.writeLong(entry.getValue());
            }
            PrivateFiles.replace(file(), bytes.toByteArray());
        } catch (IOException e) {
            // Only a cache: the next run works it out again.
        }
    }

    private Path file() {
        return store.cacheDirectory().resolve("dates");
    }
}
