package dev.satchel.setup;

import static java.util.Objects.requireNonNull;

import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.commit.Committer;
import dev.satchel.commit.Messages;
import dev.satchel.edit.Devices;
import dev.satchel.files.Folder;
import dev.satchel.files.PathRules;
import dev.satchel.files.PrivateFiles;
import dev.satchel.git.GitIndex;
import dev.satchel.git.Origin;
import dev.satchel.git.RemoteFailure;
import dev.satchel.git.RemoteUrls;
import dev.satchel.git.Repo;
import dev.satchel.home.Home;
import dev.satchel.internal.agents.KnownAgent;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Tier;
import dev.satchel.plan.Change;
import dev.satchel.plan.ChangeStream;
import dev.satchel.plan.OutsideFiles;
import dev.satchel.plan.Plan;
import dev.satchel.plan.Transaction;
import dev.satchel.protect.PushGuard;
import dev.satchel.store.LocalState;
import dev.satchel.store.Names;
import dev.satchel.store.Project;
import dev.satchel.store.Settings;
import dev.satchel.store.Store;
import dev.satchel.store.Stores;
import dev.satchel.sync.Sync;
import dev.satchel.sync.SyncOptions;
import dev.satchel.sync.SyncReport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/**
 * Sets up a store: makes a new one, clones one, or adopts a folder.
 *
 * @param directory null for the usual place
 * @param remote null for none, or for the one that the folder already has
 * @param name null to name the store after its folder
 */
public record Init(
        Home home,
        @Nullable Path directory,
        @Nullable String remote,
        @Nullable String name) {

    public enum Kind {
        CREATED,
        CLONED,
        ADOPTED,
        MIGRATED,
        EXISTING
    }

    /**
     * What was set up.
     *
     * @param outside how many markdown files the folder has that are not memories
     */
    public record Result(
            Kind kind, String name, Path root, String device, boolean isDefault, int outside, SyncReport report) {}

    /** The folder that becomes the store. An agent's own folder never does: a pull would take effect unreviewed. */
    public Path root() throws IOException {
        if (directory != null && !isBobusangs(directory)) {
            if (Files.exists(directory) && !Files.isDirectory(directory)) {
                throw SatchelException.failed(directory + " is a file.", "Give a folder, or the place for a new one.");
            } else if (Files.exists(directory) && home.environment().userHome().startsWith(directory.toRealPath())) {
                throw SatchelException.failed(
                        directory + " holds your whole home folder, and all of it would be synced.",
                        "Give the store a folder of its own.");
            }
            requireNoAgentFolder(directory);
            return directory;
        }
        return home.storeDirectory(
                name != null ? Names.store(Path.of(name)) : directory == null ? "default" : "claude");
    }

    public Result run(Progress progress) throws IOException {
        Path wanted = root();
        Path bobusang = directory != null && isBobusangs(directory) ? directory : null;
        Repo.discardIfHalfMade(wanted);
        boolean folderIsNew = !Files.exists(wanted);
        boolean empty = PrivateFiles.children(wanted).isEmpty();
        boolean existing = Files.isDirectory(wanted.resolve(".git/satchel"));
        boolean hasGit = Files.exists(wanted.resolve(".git"));
        if (hasGit && !Files.isDirectory(wanted.resolve(".git"))) {
            throw SatchelException.failed(
                    wanted + " is a linked work tree or a submodule.",
                    "Clone the repository instead: `satchel init DIR --remote URL`.");
        }
        if (hasGit && !existing && remote == null && isAnotherProject(wanted)) {
            throw SatchelException.failed(
                    wanted + " looks like a project, not a store. Adopting it would commit and push all that is in it.",
                    "Give the store a folder of its own. If this one is meant, make a folder memory/ in it first.");
        }
        String url = remote == null ? null : RemoteUrls.resolve(remote, home.environment());
        Stores stores = new Stores(home);
        stores.requireApart(wanted);
        stores.nameFor(folderIsNew ? wanted : wanted.toRealPath(), name);
        Path root = PrivateFiles.createDirectories(wanted).toRealPath();
        boolean usable = !empty;
        try (Store store = stores.at(stores.nameFor(root, name), root)) {
            Settings.requireKnownFormat(store.folder().read(Layout.SETTINGS), "That store");
            PrivateFiles.restrictExecutable(root);
            if (!hasGit) {
                Repo.create(root);
            }
            boolean migrating = bobusang != null && Bobusang.isStillToCarry(store);
            if (migrating && url == null) {
                url = Bobusang.remoteOf(requireNonNull(bobusang), home.environment());
            }
            connect(store, url, empty && !migrating, progress);
            boolean cloned = store.origin().fetched() != null;
            nameDevice(store, migrating);
            PushGuard.install(store);
            if (migrating) {
                Bobusang.carry(requireNonNull(bobusang), store, progress);
            }
            usable = true;
            boolean isDefault = stores.register(store.name(), root);
            SyncReport report = fill(store, !hasGit && !cloned && !migrating, !hasGit, progress);
            if (!existing) {
                // A first `undo` must not take the store itself apart.
                PrivateFiles.deleteTree(store.journalDirectory());
            }
            Kind kind = migrating
                    ? Kind.MIGRATED
                    : existing ? Kind.EXISTING : !empty ? Kind.ADOPTED : cloned ? Kind.CLONED : Kind.CREATED;
            int outside = kind == Kind.ADOPTED ? outside(store) : 0;
            return new Result(kind, store.name(), root, store.device(), isDefault, outside, report);
        } finally {
            if (!usable) {
                // The folder was empty, so all that is in it is ours. Without it, the same command can be run again.
                for (Path made : folderIsNew ? List.of(root) : PrivateFiles.children(root)) {
                    PrivateFiles.deleteTree(made);
                }
            }
        }
    }

    /** A clone needs its remote. A folder that has memories of its own is a store without it, and syncs later. */
    private static void connect(Store store, @Nullable String url, boolean required, Progress progress)
            throws IOException {
        Origin origin = store.origin();
        String known = origin.url().orElse(null);
        if (url != null && known != null && !RemoteUrls.identity(known).equals(RemoteUrls.identity(url))) {
            throw SatchelException.failed(
                    store.root() + " already syncs with " + RemoteUrls.withoutCredentials(known) + ".",
                    "Give another folder or `--name` for a second store, or change this one with `satchel config remote URL`.");
        } else if (url != null) {
            origin.setUrl(url);
        }
        if (origin.url().isPresent()) {
            progress.begin("Fetching", 0);
            Optional<RemoteFailure> failure = origin.fetch(progress);
            if (failure.isPresent() && required) {
                RemoteFailure why = failure.get();
                String hint =
                        "Check that `git ls-remote URL` works without asking anything, then run `satchel init` again.";
                throw new RemoteFailure(why.reason(), why.message() + " No store was made.", hint).toException();
            }
        }
    }

    /** A device that moves over from bobusang keeps its host name, which its notes are filed under. */
    private static void nameDevice(Store store, boolean migrating) throws IOException {
        if (!store.state().text(LocalState.DEVICE).isEmpty()) {
            return;
        }
        ObjectId fetched = store.origin().fetched();
        Set<String> taken =
                new HashSet<>(Layout.devicesAmong(store.git().files(fetched).keySet()));
        Devices.all(store).forEach(device -> taken.add(device.name()));
        boolean chosen = store.environment().get("SATCHEL_DEVICE").isPresent();
        store.state().set(LocalState.DEVICE, chosen ? store.device() : Names.unique(store.device(), taken));
        store.state().set(LocalState.DEVICE_IS_PROVISIONAL, !chosen && !migrating && fetched == null);
    }

    /** Takes in the folder and the remote, adds what is still missing, and sends it. A folder that had no history
     * {@code joins} the remote that was named for it without a question.
     */
    private static SyncReport fill(Store store, boolean whole, boolean joins, Progress progress) throws IOException {
        SyncOptions pull = new SyncOptions(
                false,
                joins ? SyncOptions.Deletions.CONFIRM : SyncOptions.Deletions.WAIT,
                false,
                SyncOptions.PULL.patience());
        SyncReport pulled = store.origin().fetched() == null ? null : Sync.run(store, pull, progress);
        try (Transaction transaction = Transaction.begin(store, progress)) {
            List<Change> changes = Template.missingFrom(store, whole);
            changes.add(Devices.describe(store, null));
            Plan plan = new Plan("set up " + store.device(), changes, List.of());

            transaction.write(ChangeStream.of(plan.changes()), null);
            if (store.git().branch().isPresent()
                    && GitIndex.read(store.git()).unmerged().isEmpty()) {
                new Committer(transaction).only(plan.paths(), plan.summary()).commit();
            }
        }
        for (Tier tier : Tier.values()) {
            if (store.folder().isReachable(tier.folder())
                    && store.folder().stat(Layout.MEMORY).isEmpty()) {
                PrivateFiles.createDirectories(store.folder().resolve(tier.folder()));
            }
        }
        SyncReport report = Sync.run(store, SyncOptions.SYNC, progress);

        return pulled == null ? report : report.after(pulled);
    }

    private static int outside(Store store) throws IOException {
        Folder.Filter otherMarkdown = (path, directory) -> directory
                ? !List.of(Layout.MEMORY, Layout.NOTES).contains(path) && !path.startsWith(".")
                : PathRules.isMarkdown(path) && !path.equals("README.md") && !Messages.isStructural(path);
        return store.folder().list("", otherMarkdown).size();
    }

    private boolean isBobusangs(Path folder) throws IOException {
        return Bobusang.isAt(folder) && isFolderOf(KnownAgent.CLAUDE, folder);
    }

    private void requireNoAgentFolder(Path folder) throws IOException {
        for (KnownAgent agent : KnownAgent.values()) {
            if (isFolderOf(agent, folder)) {
                throw SatchelException.failed(
                        folder + " is an agent's own folder, which cannot be a store.",
                        "Run `satchel init`, then `satchel import` for the memories in it.");
            }
            for (Path own : foldersOf(agent)) {
                if (own.startsWith(realPlace(folder))) {
                    throw SatchelException.failed(
                            folder + " holds an agent's own folder, " + own + ".",
                            "Give the store a folder of its own.");
                }
            }
        }
    }

    /** By its place, or by its name, as in a project or in a copy of another home. */
    private boolean isFolderOf(KnownAgent agent, Path folder) throws IOException {
        return foldersOf(agent).contains(realPlace(folder))
                || agent.paths(KnownAgent.Role.PROJECT).contains(folder.getFileName() + "/")
                || folder.endsWith(agent.folder().usual().replace("~/", ""));
    }

    private List<Path> foldersOf(KnownAgent agent) throws IOException {
        List<Path> folders = new ArrayList<>();
        for (String folder :
                agent.possibleFolders(home.environment().variables()).toList()) {
            folders.add(realPlace(OutsideFiles.real(home.environment().path(folder))));
        }
        return folders;
    }

    /** Where a folder is, or would be made, after all symbolic links. */
    private static Path realPlace(Path folder) throws IOException {
        Path parent = folder.toAbsolutePath().getParent();
        return Files.exists(folder)
                ? folder.toRealPath()
                : parent == null ? folder : realPlace(parent).resolve(folder.getFileName());
    }

    private static boolean isAnotherProject(Path folder) throws IOException {
        if (Stream.of(Layout.MEMORY, Layout.NOTES, Layout.SETTINGS)
                .anyMatch(name -> Files.exists(folder.resolve(name)))) {
            return false;
        }
        Folder.Filter notNotes = (path, directory) -> !PathRules.fileName(path).startsWith(".")
                && (directory || !(PathRules.isMarkdown(path) || path.equals("LICENSE")));
        List<String> remotes = Project.at(folder).map(Project::remotes).orElse(List.of());
        return !remotes.isEmpty() && !new Folder(folder).list("", notNotes).isEmpty();
    }
}
