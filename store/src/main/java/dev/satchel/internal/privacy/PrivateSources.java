package dev.satchel.internal.privacy;

import dev.satchel.crypt.CryptKey;
import dev.satchel.files.FileStat;
import dev.satchel.files.Folder;
import dev.satchel.filter.Filters;
import dev.satchel.git.Blob;
import dev.satchel.git.Delta;
import dev.satchel.git.Repo;
import dev.satchel.memory.Layout;
import dev.satchel.store.Store;
import dev.satchel.text.Text;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.revwalk.RevCommit;

/** Notes which text is private, and which its owner has let out. */
public final class PrivateSources {
    /** The stamp of a file that changed so lately that it must be read again. */
    private static final long UNSETTLED = 1;

    private PrivateSources() {}

    /** Whether these are the ignored files that were noted last, all unchanged. Reads none of them. */
    public static boolean areNoted(Store store, List<FileStat> ignored) throws IOException {
        Instant now = FileStat.now();
        long sum = 0;
        for (FileStat file : ignored) {
            if (!file.wasSettledAt(now)) {
                return false;
            }
            sum += stampOf(file, now);
        }
        return sum == PrivateFileList.ignoredStamp(store);
    }

    /** Notes all the files that git ignores. Returns the paths that were among them last time, and are not now. */
    public static List<String> noteIgnored(Store store, List<FileStat> ignored) throws IOException {
        List<String> missing = new ArrayList<>();
        if (areNoted(store, ignored)) {
            return missing;
        }
        List<String> leftOut = new ArrayList<>();
        PrivateFileList.update(store, list -> {
            Instant now = FileStat.now();
            Set<String> paths = new HashSet<>();
            Set<FileStat> chosen = IgnoredTextLimit.choose(ignored);
            list.ignoredStamp = 0;
            for (FileStat file : ignored) {
                long stamp = stampOf(file, now);
                PrivateFile known = list.files.get(file.path());
                boolean fits = chosen.contains(file);
                if (known == null || known.stamp() != stamp || stamp == UNSETTLED || (fits && !known.hasText())) {
                    Optional<byte[]> bytes = read(store.folder(), file);
                    // A binary file takes one hash, whatever its size.
                    if (bytes.isPresent() && !fits && !Text.isBinary(bytes.get())) {
                        list.add(file.path(), false, stamp, new byte[0]);
                        leftOut.add(file.path());
                    } else {
                        bytes.ifPresent(content -> list.add(file.path(), false, stamp, content));
                    }
                }
                list.ignoredStamp += stamp;
                paths.add(file.path());
            }
            for (PrivateFile file : List.copyOf(list.files.values())) {
                if (file.stamp() != PrivateFile.UNWATCHED && !paths.contains(file.path())) {
                    list.files.put(file.path(), file.unwatched());
                    missing.add(file.path());
                }
            }
        });
        if (!leftOut.isEmpty()) {
            IgnoredTextLimit.tell(store, store.root());
        }
        return missing;
    }

    /** Notes the files that a linked folder's own {@code .gitignore} keeps out of the store. */
    public static void noteOutside(Store store, Folder folder, List<FileStat> ignored) throws IOException {
        Set<FileStat> files = IgnoredTextLimit.choose(ignored);
        if (files.size() < ignored.size()) {
            IgnoredTextLimit.tell(store, folder.root());
        }
        Instant now = FileStat.now();
        long sum = 0;
        for (FileStat file : files) {
            sum += file.wasSettledAt(now) ? stampOf(file, now) : now.toEpochMilli();
        }
        String key = "ignoredIn " + folder.root();
        if (files.isEmpty() || store.state().text(key).equals(Long.toHexString(sum))) {
            return;
        }
        PrivateFileList.update(store, list -> {
            for (FileStat file : files) {
                String path = folder.root().resolve(file.path()).toString();
                read(folder, file).ifPresent(bytes -> list.add(path, false, PrivateFile.UNWATCHED, bytes));
            }
        });
        store.state().set(key, Long.toHexString(sum));
    }

    /** Notes private files that git may never see as they are now. */
    public static void note(Store store, Filters filters, Collection<String> paths) throws IOException {
        if (paths.isEmpty()) {
            return;
        }
        PrivateFileList.update(store, list -> {
            for (String path : paths) {
                Optional<byte[]> bytes = read(store, path);
                if (bytes.isPresent()) {
                    boolean encrypted = filters.isEncrypted(path);
                    list.add(path, encrypted, encrypted ? PrivateFile.UNWATCHED : UNSETTLED, bytes.get());
                    list.ignoredStamp += encrypted ? 0 : UNSETTLED;
                }
            }
        });
    }

    /** Lets out the text that these files have now, for as long as they stay clear and the allowance stands. */
    public static void release(Store store, Collection<String> paths, String allowance) throws IOException {
        if (paths.isEmpty()) {
            return;
        }
        PrivateFileList.update(store, list -> {
            for (String path : paths) {
                Optional<byte[]> bytes = read(store, path);
                if (bytes.isPresent()) {
                    Phrases text = new Phrases(bytes.get());
                    Hashes inside = Hashes.of(text.find(hash -> true).stream().mapToLong(Phrases.Match::hash));
                    list.releases.add(new PrivateFileList.Release(
                            path, allowance, text.all().plus(inside)));
                }
            }
        });
    }

    /** The list, with every encrypted version that HEAD's history has and this device can open. */
    static PrivateFileList withHistory(Store store, Filters filters) throws IOException {
        PrivateFileList known = PrivateFileList.read(store);
        long keys = keys(store);
        Repo repo = store.git();
        ObjectId head = repo.head();
        if (keys == 0 || head == null || (known.keys == keys && known.readUpTo.equals(head.name()))) {
            return known;
        }
        return PrivateFileList.update(store, list -> {
            ObjectId from =
                    list.keys == keys && ObjectId.isId(list.readUpTo) ? ObjectId.fromString(list.readUpTo) : null;
            boolean stillThere = from != null && repo.jgit().getObjectDatabase().has(from);
            for (RevCommit commit : repo.commitsSince(head, stillThere ? from : null)) {
                for (Delta delta : repo.introducedBy(commit)) {
                    addIfEncrypted(list, repo, filters, delta);
                }
            }
            list.keys = keys;
            list.readUpTo = head.name();
        });
    }

    private static void addIfEncrypted(PrivateFileList list, Repo repo, Filters filters, Delta delta)
            throws IOException {
        Blob blob = delta.after();
        if (blob != null
                && blob.isFile()
                && filters.isEncrypted(delta.path())
                && repo.size(blob) <= Layout.MAX_FILE_BYTES) {
            byte[] plain = filters.toPlain(delta.path(), repo.read(blob));
            if (!CryptKey.isCiphertext(plain)) {
                list.add(delta.path(), true, PrivateFile.UNWATCHED, plain);
            }
        }
    }

    /** Changes when a key is added or replaced; 0 without any. */
    private static long keys(Store store) throws IOException {
        long sum = 0;
        for (FileStat key : new Folder(store.gitDirectory()).list("git-crypt/keys", (path, directory) -> true)) {
            sum += stampOf(key, Instant.MAX);
        }
        return sum;
    }

    private static Optional<byte[]> read(Folder folder, FileStat file) throws IOException {
        try {
            return Optional.ofNullable(folder.readIfAtMost(file, Layout.MAX_FILE_BYTES))
                    .filter(bytes -> !CryptKey.isCiphertext(bytes));
        } catch (AccessDeniedException e) {
            return Optional.empty();
        }
    }

    private static long stampOf(FileStat file, Instant now) {
        long stamp = (file.hashCode() * 31L + file.size()) * 0x9E3779B97F4A7C15L;
        return file.wasSettledAt(now) ? stamp | 2 : UNSETTLED;
    }

    private static Optional<byte[]> read(Store store, String path) throws IOException {
        Optional<FileStat> file = store.folder().stat(path);
        return file.isPresent() ? read(store.folder(), file.get()) : Optional.empty();
    }
}
