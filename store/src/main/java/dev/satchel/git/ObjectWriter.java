package dev.satchel.git;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.jgit.internal.storage.file.ObjectDirectory;
import org.eclipse.jgit.lib.CommitBuilder;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectInserter;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.lib.PersonIdent;
import org.eclipse.jgit.lib.TreeFormatter;
import org.eclipse.jgit.treewalk.CanonicalTreeParser;
import org.eclipse.jgit.util.RawParseUtils;
import org.jspecify.annotations.Nullable;

/** Writes blobs, trees and commits. Nothing refers to them until a ref is moved, so stopping midway is harmless. */
public final class ObjectWriter implements AutoCloseable {
    /** From this many objects on, one pack is far quicker than a synced file for each. */
    private static final int PACK_FROM = 100;

    private final Repo repo;
    private final ObjectInserter inserter;

    /** A tree entry with its name's own bytes, which need not be UTF-8. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
    private record Entry(byte[] name, Blob blob) {
        /** Git sorts by bytes, as if a slash followed the name of a folder. */
        String order() {
            return new String(name, ISO_8859_1) + (FileMode.TREE.equals(blob.mode()) ? "/" : "");
        }
    }

    ObjectWriter(Repo repo, int expected) {
        this.repo = repo;
        this.inserter = expected >= PACK_FROM && repo.jgit().getObjectDatabase() instanceof ObjectDirectory objects
                ? objects.newPackInserter()
                : repo.jgit().newObjectInserter();
    }

    public Blob blob(byte[] bytes, boolean executable) throws IOException {
        return Blob.file(inserter.insert(Constants.OBJ_BLOB, bytes), executable);
    }

    /** Reads a blob, which may be one that was only just written. */
    public byte[] read(Blob blob) throws IOException {
        try (ObjectReader reader = inserter.newReader()) {
            return reader.open(blob.id()).getBytes(Integer.MAX_VALUE);
        }
    }

    /** The tree of {@code base} with the deltas applied. Only the folders that change are read and written. */
    public ObjectId tree(@Nullable ObjectId base, List<Delta> deltas) throws IOException {
        ObjectId tree = edit(base == null ? null : repo.commit(base).getTree(), deltas, 0);
        return tree == null ? inserter.insert(new TreeFormatter()) : tree;
    }

    /** Writes a commit, and makes all that was written so far readable. */
    public ObjectId commit(ObjectId tree, List<ObjectId> parents, PersonIdent author, String message)
            throws IOException {
        CommitBuilder commit = new CommitBuilder();
        commit.setTreeId(tree);
        commit.setParentIds(parents);
        commit.setAuthor(author);
        commit.setCommitter(author);
        commit.setMessage(message);
        ObjectId id = inserter.insert(commit);
        inserter.flush();
        return id;
    }

    /** Lets the repository read what was written so far. */
    public void flush() throws IOException {
        inserter.flush();
    }

    @Override
    public void close() {
        inserter.close();
    }

    /** Edits the folder whose paths begin at {@code offset}; null if it ends up empty. */
    private @Nullable ObjectId edit(@Nullable ObjectId tree, List<Delta> deltas, int offset) throws IOException {
        Map<String, Entry> entries = entries(tree);
        Map<String, List<Delta>> folders = new HashMap<>();
        for (Delta delta : deltas) {
            int slash = delta.path().indexOf('/', offset);
            if (slash < 0) {
                put(entries, delta.path().substring(offset), "", delta.after());
            } else {
                folders.computeIfAbsent(delta.path().substring(offset, slash), name -> new ArrayList<>())
                        .add(delta);
            }
        }
        for (Map.Entry<String, List<Delta>> folder : folders.entrySet()) {
            String name = folder.getKey();
            Entry old = entries.get(name + "/");
            ObjectId id = edit(old == null ? null : old.blob.id(), folder.getValue(), offset + name.length() + 1);
            put(entries, name, "/", id == null ? null : new Blob(id, FileMode.TYPE_TREE));
        }
        TreeFormatter formatter = new TreeFormatter();
        List<Entry> sorted = new ArrayList<>(entries.values());
        sorted.sort(Comparator.comparing(Entry::order));
        for (Entry entry : sorted) {
            formatter.append(
                    entry.name, 0, entry.name.length, FileMode.fromBits(entry.blob.mode()), entry.blob.id(), true);
        }
        return entries.isEmpty() ? null : inserter.insert(formatter);
    }

    /** A tree's entries by name, with a slash after that of a folder. */
    private Map<String, Entry> entries(@Nullable ObjectId tree) throws IOException {
        Map<String, Entry> entries = new HashMap<>();
        if (tree != null) {
            for (var parser = new CanonicalTreeParser(null, repo.reader(), tree); !parser.eof(); parser.next(1)) {
                byte[] name = new byte[parser.getNameLength()];
                parser.getName(name, 0);
                int mode = parser.getEntryRawMode();
                String suffix = FileMode.TREE.equals(mode) ? "/" : "";
                Blob blob = new Blob(parser.getEntryObjectId(), mode);
                // A name that is not UTF-8 is known to callers only as JGit decodes it.
                entries.put(RawParseUtils.decode(name) + suffix, new Entry(name, blob));
            }
        }
        return entries;
    }

    private static void put(Map<String, Entry> entries, String name, String suffix, @Nullable Blob blob) {
        Entry old = entries.remove(name + suffix);
        if (blob != null) {
            entries.put(name + suffix, new Entry(old == null ? name.getBytes(UTF_8) : old.name, blob));
        }
    }
}
