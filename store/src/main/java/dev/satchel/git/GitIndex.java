package dev.satchel.git;

import dev.satchel.base.SatchelException;
import dev.satchel.files.FileStat;
import dev.satchel.files.PathRules;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.eclipse.jgit.dircache.DirCache;
import org.eclipse.jgit.dircache.DirCacheBuilder;
import org.eclipse.jgit.dircache.DirCacheEntry;
import org.eclipse.jgit.lib.FileMode;
import org.jspecify.annotations.Nullable;

/**
 * Git's index, used for two things: to skip files whose size and times are unchanged, and to keep {@code git status}
 * truthful. Satchel never commits from it, so it can be rebuilt from HEAD at any time.
 */
public final class GitIndex {
    private final Map<String, DirCacheEntry> entries = new HashMap<>();
    private final Map<String, Map<Integer, Blob>> unmerged = new TreeMap<>();
    private final Repo repo;
    private Instant written = Instant.EPOCH;

    private GitIndex(Repo repo) {
        this.repo = repo;
    }

    /** Reads the index; a missing or damaged one is empty. */
    public static GitIndex read(Repo repo) {
        GitIndex index = new GitIndex(repo);
        try {
            index.written = Files.getLastModifiedTime(index.file()).toInstant();
            DirCache cache = DirCache.read(index.file().toFile(), repo.jgit().getFS());
            for (int i = 0; i < cache.getEntryCount(); i++) {
                DirCacheEntry entry = cache.getEntry(i);
                if (entry.getStage() == 0) {
                    index.entries.put(entry.getPathString(), entry);
                } else {
                    index.unmerged
                            .computeIfAbsent(entry.getPathString(), path -> new HashMap<>())
                            .put(entry.getStage(), new Blob(entry.getObjectId(), entry.getRawMode()));
                }
            }
        } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException e) {
            index.entries.clear();
        }
        return index;
    }

    /** The paths that plain git left in conflict, each with its stages: 1 is the base, 2 and 3 the sides. */
    public Map<String, Map<Integer, Blob>> unmerged() {
        return unmerged;
    }

    /** Whether the file is known to hold this blob, without reading it. */
    public boolean vouchesFor(FileStat file, Blob blob) {
        DirCacheEntry entry = entries.get(file.path());
        return entry != null
                && entry.getLength() == file.size()
                && entry.getLastModifiedInstant().equals(file.modified())
                && (file.changed().equals(Instant.EPOCH)
                        || entry.getCreationTime() == file.changed().toEpochMilli())
                && file.wasSettledAt(written)
                && entry.getObjectId().equals(blob.id());
    }

    /** Forgets these files' sizes. Git takes another size for a change, without asking the file's filter. */
    public void distrust(Collection<String> paths) {
        paths.forEach(entries::remove);
    }

    /** Replaces the index by {@code tree}. {@code verified} are files just seen to hold their blob, and settled. */
    public void write(Map<String, Blob> tree, Map<String, FileStat> verified) throws IOException {
        DirCache cache = new DirCache(file().toFile(), repo.jgit().getFS());
        if (!cache.lock()) {
            throw SatchelException.failed(
                    "Another git command is using " + file() + ".", "Nothing was lost. Let it finish, then try again.");
        }
        try {
            DirCacheBuilder builder = cache.builder();
            tree.forEach((path, blob) -> {
                if (blob.isFile() && PathRules.isSafe(path)) {
                    builder.add(entry(path, blob, verified.get(path)));
                }
            });
            builder.commit();
        } finally {
            cache.unlock();
        }
    }

    private DirCacheEntry entry(String path, Blob blob, @Nullable FileStat verified) {
        DirCacheEntry old = entries.get(path);
        if (verified == null
                && old != null
                && old.getObjectId().equals(blob.id())
                && old.getRawMode() == blob.mode()
                && new FileStat(path, 0, old.getLastModifiedInstant()).wasSettledAt(written)) {
            return old;
        }
        DirCacheEntry entry = new DirCacheEntry(path);
        entry.setFileMode(blob.isExecutable() ? FileMode.EXECUTABLE_FILE : FileMode.REGULAR_FILE);
        entry.setObjectId(blob.id());
        if (verified != null) {
            entry.setLength(verified.size());
            entry.setLastModified(verified.modified());
            // JGit's name for git's ctime.
            entry.setCreationTime(verified.changed().toEpochMilli());
        }
        return entry;
    }

    private Path file() {
        return repo.gitDirectory().resolve("index");
    }
}
