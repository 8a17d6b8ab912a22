package dev.satchel.internal.scope;

import dev.satchel.files.FileStat;
import dev.satchel.files.PrivateFiles;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Tier;
import dev.satchel.store.Store;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What was found when the archive was last listed, with the times of its folders and of git's index then. While those
 * are the same, no file has come or gone and nothing was committed.
 *
 * @param supersedes whether any archived memory replaces another
 */
record ArchiveStamp(int files, boolean supersedes) {
    private static final String FILE = "archive-stamp";
    private static final String GIT_INDEX = ".git/index";

    /** The archive's files, and the stamp that each watched path had before it was read. */
    record Listing(List<FileStat> files, Map<String, Long> stamps) {
        void save(Store store, boolean supersedes) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try (DataOutputStream out = new DataOutputStream(bytes)) {
                out.writeInt(files.size());
                out.writeBoolean(supersedes);
                out.writeInt(stamps.size());
                for (Map.Entry<String, Long> stamp : stamps.entrySet()) {
                    out.writeUTF(stamp.getKey());
                    out.writeLong(stamp.getValue());
                }
                PrivateFiles.replaceDerived(store.cacheDirectory().resolve(FILE), bytes.toByteArray());
            } catch (IOException e) {
                // Only a cache: the archive is listed again.
            }
        }
    }

    static Listing list(Store store) throws IOException {
        Map<String, Long> stamps = new HashMap<>();
        for (String path : List.of(GIT_INDEX, Tier.ARCHIVE.folder())) {
            stamps.put(path, stampOf(store, path));
        }
        List<FileStat> files = store.folder().list(Layout.MEMORY, (path, directory) -> {
            boolean archived = Tier.ARCHIVE.holds(directory ? path + "/" : path);
            if (archived && directory) {
                stamps.put(path, stampOf(store, path));
            }
            return archived && (directory || Layout.isMemory(path));
        });
        return new Listing(files, stamps);
    }

    static Optional<ArchiveStamp> ifUnchanged(Store store) {
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(
                Files.readAllBytes(store.cacheDirectory().resolve(FILE))))) {
            ArchiveStamp known = new ArchiveStamp(in.readInt(), in.readBoolean());
            int stamps = in.readInt();
            for (int i = 0; i < stamps; i++) {
                if (stampOf(store, in.readUTF()) != in.readLong()) {
                    return Optional.empty();
                }
            }
            return stamps > 0 ? Optional.of(known) : Optional.empty();
        } catch (IOException | InvalidPathException missingOrDamaged) {
            return Optional.empty();
        }
    }

    private static long stampOf(Store store, String path) throws IOException {
        try {
            BasicFileAttributes attributes =
                    Files.readAttributes(store.root().resolve(path), BasicFileAttributes.class);
            return new FileStat(
                            path,
                            attributes.size(),
                            attributes.lastModifiedTime().toInstant())
                    .stamp();
        } catch (FileSystemException missing) {
            return 0;
        }
    }
}
