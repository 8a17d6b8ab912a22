package dev.satchel.setup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.satchel.agents.ClaudeHooks;
import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.commit.Committer;
import dev.satchel.files.ConflictCopy;
import dev.satchel.files.FileStat;
import dev.satchel.files.Folder;
import dev.satchel.files.PathRules;
import dev.satchel.gate.NeverSynced;
import dev.satchel.git.Blob;
import dev.satchel.git.Delta;
import dev.satchel.git.GitProgram;
import dev.satchel.git.RemoteUrls;
import dev.satchel.git.Repo;
import dev.satchel.home.Environment;
import dev.satchel.memory.Layout;
import dev.satchel.plan.Change;
import dev.satchel.plan.ChangeStream;
import dev.satchel.plan.Plan;
import dev.satchel.plan.Transaction;
import dev.satchel.store.Store;
import dev.satchel.sync.GitMarkers;
import dev.satchel.sync.Jam;
import dev.satchel.sync.Sync;
import dev.satchel.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ReflogEntry;
import org.eclipse.jgit.lib.ReflogReader;
import org.eclipse.jgit.revwalk.RevCommit;
import org.jspecify.annotations.Nullable;

/**
 * Carries a bobusang repository, which is all of {@code ~/.claude}, into a store: its history, its uncommitted edits,
 * its stashes, and both sides of an unfinished merge. The old repository is only read.
 */
public final class Bobusang {
    /** Credentials and transcripts lie beside these, and the ignore file may be missing. */
    private static final List<String> KNOWN =
            List.of("CLAUDE.md", "settings.json", "hooks", Layout.MEMORY, Layout.NOTES);

    private static final String STASH_NAME = "bobusang-auto-stash";
    private static final String UNFINISHED = "migrationUnfinished";
    private static final String OLD_REFS = "refs/satchel/bobusang/";

    private final Repo old;
    private final Folder source;
    private final String device;
    private final Jam jam;

    private Bobusang(Repo old, Folder source, String device) {
        this.old = old;
        this.source = source;
        this.device = device;
        this.jam = new Jam(old, source);
    }

    public static boolean isAt(Path folder) {
        return Files.isDirectory(folder.resolve(".git"));
    }

    static @Nullable String remoteOf(Path folder, Environment environment) throws IOException {
        try (Repo old = Repo.open(folder)) {
            String url = old.jgit().getConfig().getString("remote", "origin", "url");
            return url == null ? null : RemoteUrls.resolve(url, environment.in(folder));
        }
    }

    /** Whether the store is new, or an earlier attempt was stopped before it had the unsynced work. */
    static boolean isStillToCarry(Store store) throws IOException {
        return store.git().head() == null || store.state().text(UNFINISHED).equals("true");
    }

    static void carry(Path folder, Store store, Progress progress) throws IOException {
        try (Repo old = Repo.open(folder);
                Transaction transaction = Transaction.begin(store, progress)) {
            Bobusang bobusang = new Bobusang(old, new Folder(folder.toRealPath()), store.device());
            store.state().set(UNFINISHED, true);
            ObjectId head = old.head();
            if (head != null && store.git().head() == null) {
                copyHistory(folder, store, progress);
                Sync.startFrom(transaction, head);
            }
            List<Change> changes = new ArrayList<>();
            for (Map.Entry<String, byte @Nullable []> file : bobusang.files().entrySet()) {
                changes.add(Change.of(file.getKey(), store.folder().read(file.getKey()), file.getValue()));
            }
            transaction.write(ChangeStream.of(new Plan("", changes, List.of()).changes()), null);
            new Committer(transaction).merging(bobusang.jam.otherTips()).commit();
            store.state().set(UNFINISHED, false);
        }
    }

    private static void copyHistory(Path folder, Store store, Progress progress) throws IOException {
        String tip = "+HEAD:" + OLD_REFS + "tip";
        String refs = "+refs/*:" + OLD_REFS + "*";
        GitProgram.Result copied = store.gitProgram()
                .run(progress, Map.of(), "fetch", "--progress", "--no-tags", "--", folder.toString(), tip, refs);
        if (!copied.ok()) {
            throw SatchelException.failed(
                    "Git could not copy the history of " + folder + ": "
                            + copied.err().strip(),
                    "Check it with `git fsck`. It was not changed.");
        }
    }

    /** The repository's known files with any merge finished and its stashes merged in; null for a deleted one. */
    public static Map<String, byte @Nullable []> filesOf(Path folder, String device) throws IOException {
        try (Repo old = Repo.open(folder)) {
            return new Bobusang(old, new Folder(folder), device).files();
        }
    }

    /** The known files as they should read; null for one that was deleted. */
    private Map<String, byte @Nullable []> files() throws IOException {
        Map<String, byte @Nullable []> files = new TreeMap<>();
        for (String path : old.files(old.head()).keySet()) {
            if (isKnown(path) && source.isReachable(path) && !Files.exists(source.resolve(path), NOFOLLOW_LINKS)) {
                files.put(path, null);
            }
        }
        for (FileStat file : source.list("", (path, directory) -> isKnown(path))) {
            files.put(file.path(), source.read(file));
        }
        files.putAll(jam.finished(this::read, device));
        // Its hook may have gone on to commit git's markers, which then have no stages in the index.
        Set<String> marked = new HashSet<>(jam.unmergedPaths());
        for (String path : List.copyOf(files.keySet())) {
            byte[] bytes = files.get(path);
            if (bytes != null && new String(bytes, UTF_8).contains("\n>>>>>>> Stashed changes")) {
                Jam.keep(files, path, GitMarkers.merge(path, null, bytes, device));
                marked.add(path);
            }
        }
        addStashes(files, marked);
        files.keySet().removeIf(path -> !isKnown(ConflictCopy.originalOf(path).orElse(path)));
        files.computeIfPresent("settings.json", (path, bytes) -> withoutSatchel(bytes));
        return files;
    }

    private void addStashes(Map<String, byte @Nullable []> files, Set<String> marked) throws IOException {
        ReflogReader reflog = old.ref(Constants.R_STASH) == null
                ? null
                : old.jgit().getRefDatabase().getReflogReader(Constants.R_STASH);
        boolean newest = true;
        for (ReflogEntry entry : reflog == null ? List.<ReflogEntry>of() : reflog.getReverseEntries()) {
            RevCommit stash = old.commit(entry.getNewId());
            if (!entry.getComment().contains(STASH_NAME) || stash.getParentCount() == 0) {
                continue;
            }
            List<Delta> deltas = old.diff(stash.getParent(0), stash);
            if (stash.getParentCount() > 2) {
                deltas.addAll(old.diff(null, stash.getParent(2)));
            }
            // A pop that ends in a conflict keeps its stash, though all of it is in the files.
            boolean popped = newest && deltas.stream().anyMatch(delta -> marked.contains(delta.path()));
            newest = false;
            for (Delta delta : deltas) {
                String path = delta.path();
                if (isKnown(path)
                        && delta.after() != null
                        && delta.after().isFile()
                        && !(popped && files.get(path) != null)) {
                    Change stashed = Change.of(path, read(path, delta.before()), read(path, delta.after()));
                    Jam.carry(files, stashed, files.get(path), device);
                }
            }
        }
    }

    /** Satchel's hook names a path on this machine, and must not reach the others. */
    private static byte[] withoutSatchel(byte[] settings) {
        Text text = Text.decode(settings);
        try {
            String content = ClaudeHooks.without(text.content(), "settings.json", ClaudeHooks::isSatchels);
            return content.equals(text.content()) ? settings : text.encode(content);
        } catch (SatchelException e) {
            return settings;
        }
    }

    private byte @Nullable [] read(String path, @Nullable Blob blob) throws IOException {
        return blob == null || !PathRules.isSafe(path) ? null : old.read(blob);
    }

    /** Whether the path is one that bobusang syncs. */
    public static boolean isKnown(String path) {
        return KNOWN.contains(path.split("/", 2)[0]) && PathRules.isSafe(path) && !NeverSynced.byName(path);
    }
}
