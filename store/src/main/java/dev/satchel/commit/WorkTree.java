package dev.satchel.commit;

import dev.satchel.files.FileStat;
import dev.satchel.files.PathRules;
import dev.satchel.filter.Filters;
import dev.satchel.gate.Gate;
import dev.satchel.gate.NeverSynced;
import dev.satchel.git.Blob;
import dev.satchel.git.GitIndex;
import dev.satchel.git.Repo;
import dev.satchel.store.Store;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** How the files on disk differ from HEAD. Files whose size and time the index vouches for are not read. */
public final class WorkTree {
    private final Store store;
    private final Filters filters;
    private final Map<String, Blob> head;
    private final GitIndex index;
    private final IgnoreRules ignore;
    private final Instant started = FileStat.now();

    private final List<FileStat> changed = new ArrayList<>();
    private final List<String> deleted = new ArrayList<>();
    private final List<String> neverSynced = new ArrayList<>();
    private final List<String> ignored = new ArrayList<>();
    private final Map<String, String> skipped = new TreeMap<>();
    private final Map<String, FileStat> verified = new HashMap<>();

    private WorkTree(Store store, Filters filters, GitIndex index) throws IOException {
        this.store = store;
        this.filters = filters;
        this.head = store.git().files(store.git().head());
        this.index = index;
        this.ignore = new IgnoreRules(store);
    }

    /** Compares the given paths, or with null the whole store. */
    public static WorkTree scan(Store store, Filters filters, GitIndex index, @Nullable Collection<String> scope)
            throws IOException {
        WorkTree tree = new WorkTree(store, filters, index);
        Set<String> found = new HashSet<>();
        for (FileStat file :
                scope == null ? store.folder().list("", tree::isListedOrNoted, tree.skipped::put) : tree.list(scope)) {
            found.add(file.path());
            tree.compare(file);
        }
        for (String path : scope == null ? tree.head.keySet() : new TreeSet<>(scope)) {
            if (!found.contains(path) && tree.wasDeleted(path)) {
                tree.deleted.add(path);
            }
        }
        tree.changed.sort(Comparator.comparing(FileStat::path));
        Collections.sort(tree.deleted);
        return tree;
    }

    /** As {@link #scan} of the whole store, and tells the gate which files are private. Do it before asking the gate. */
    public static WorkTree scanForGate(Store store, Filters filters, GitIndex index) throws IOException {
        WorkTree tree = scan(store, filters, index, null);
        KeptLocal.note(store, filters, tree);
        return tree;
    }

    /** Why an entry of a commit is never unpacked, if it is not. It stays in git, and is not taken for deleted. */
    public static Optional<String> whyNotUnpacked(Repo repo, String path, Blob blob) throws IOException {
        if (!blob.isFile()) {
            return Optional.of(blob.isSubmodule() ? "it is a submodule" : "it is a symbolic link");
        } else if (!PathRules.isSafe(path)) {
            return Optional.of("this system cannot safely hold that path");
        }
        return repo.size(blob) > Gate.HARD_LIMIT_BYTES ? Optional.of("it is over 100 MB") : Optional.empty();
    }

    /** New and edited files, by path. */
    public List<FileStat> changed() {
        return changed;
    }

    public List<String> deleted() {
        return deleted;
    }

    /** Files that stay here because of what they are. */
    public List<String> neverSynced() {
        return neverSynced;
    }

    /** What was passed over, each as a sentence. */
    public List<String> warnings() {
        return skipped.entrySet().stream()
                .filter(entry -> !head.containsKey(entry.getKey())
                        || head.get(entry.getKey()).isFile())
                .map(entry -> entry.getKey() + " is not synced: " + entry.getValue() + ".")
                .toList();
    }

    /** Files that were read and found to hold their blob, for the index to vouch for next time. */
    Map<String, FileStat> verified() {
        return verified;
    }

    /** The mode to commit. Some file systems call every file executable, so a memory's never follows the disk. */
    boolean isExecutable(String path, @Nullable Blob before) throws IOException {
        boolean mayRun = !PathRules.WINDOWS && !PathRules.isMarkdown(path);
        if (before != null && !(mayRun && store.git().jgit().getConfig().getBoolean("core", "filemode", true))) {
            return before.isExecutable();
        }
        return mayRun && Files.isExecutable(store.root().resolve(path));
    }

    void verify(FileStat file) {
        if (file.wasSettledAt(started)) {
            verified.put(file.path(), file);
        }
    }

    /** After a scan of the whole store, the ignored files and folders that it passed over. */
    List<String> ignored() {
        return ignored;
    }

    private boolean isListedOrNoted(String path, boolean directory) throws IOException {
        boolean listed = isListed(path, directory);
        if (!listed && !head.containsKey(path)) {
            ignored.add(path);
        }
        return listed;
    }

    /** What git tracks is listed even if it is ignored. */
    private boolean isListed(String path, boolean directory) throws IOException {
        Blob tracked = head.get(path);
        if (!directory) {
            return tracked != null || !ignore.ignores(path, false);
        } else if (tracked != null && tracked.isSubmodule()) {
            return false;
        }
        return !ignore.ignores(path, true) || head.keySet().stream().anyMatch(p -> p.startsWith(path + "/"));
    }

    private List<FileStat> list(Collection<String> scope) throws IOException {
        List<FileStat> files = new ArrayList<>();
        for (String path : scope) {
            if (head.containsKey(path) || !ignore.ignores(path, false)) {
                store.folder().stat(path).ifPresent(files::add);
            } else if (store.folder().stat(path).isPresent()) {
                skipped.put(path, "it is ignored by .gitignore");
            }
        }
        return files;
    }

    private void compare(FileStat file) throws IOException {
        Blob blob = head.get(file.path());
        if (blob != null && index.vouchesFor(file, blob)) {
            return;
        }
        try {
            if (blob != null && holds(file, blob) && isExecutable(file.path(), blob) == blob.isExecutable()) {
                verify(file);
            } else if (NeverSynced.byName(file.path())) {
                neverSynced.add(file.path());
            } else if (!PathRules.isSafe(file.path())) {
                skipped.put(file.path(), "git cannot hold that name");
            } else {
                changed.add(file);
            }
        } catch (AccessDeniedException e) {
            skipped.put(file.path(), "it cannot be read");
        }
    }

    private boolean holds(FileStat file, Blob blob) throws IOException {
        byte[] bytes = store.folder().readIfAtMost(file, Gate.HARD_LIMIT_BYTES);
        if (bytes == null) {
            return false;
        }
        String path = file.path();
        return Blob.idOf(bytes).equals(blob.id())
                || (filters.isEncrypted(path)
                        && filters.toStored(path, bytes).map(Blob::idOf).equals(Optional.of(blob.id())));
    }

    /** A file behind a link or an unreadable folder is out of sight, not deleted. */
    private boolean wasDeleted(String path) throws IOException {
        Blob blob = head.get(path);
        if (blob == null || whyNotUnpacked(store.git(), path, blob).isPresent()) {
            return false;
        }
        for (String place = path; !place.isEmpty(); place = PathRules.parent(place)) {
            if (skipped.containsKey(place)) {
                return false;
            }
        }
        return !Unwritten.isBehindLink(store, path);
    }
}
