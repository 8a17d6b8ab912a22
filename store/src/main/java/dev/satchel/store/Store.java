package dev.satchel.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.SatchelException;
import dev.satchel.files.Folder;
import dev.satchel.files.PathRules;
import dev.satchel.git.GitProgram;
import dev.satchel.git.LooseHead;
import dev.satchel.git.Origin;
import dev.satchel.git.Repo;
import dev.satchel.home.Environment;
import dev.satchel.home.Home;
import dev.satchel.home.JsonFile;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Memories;
import dev.satchel.memory.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import java.util.zip.CRC32;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/** An open store. */
public final class Store implements AutoCloseable {
    private final String name;
    private final Folder folder;
    private final Home home;
    private @Nullable Repo repo;

    Store(String name, Path root, Home home) {
        this.name = name;
        this.folder = new Folder(root);
        this.home = home;
    }

    /** Whether the folder is a store, or a plain git clone of one. */
    public static boolean existsAt(Path directory) {
        return Files.isDirectory(directory.resolve(".git/satchel"))
                || (Files.isDirectory(directory.resolve(".git")) && Files.exists(directory.resolve(Layout.SETTINGS)));
    }

    /** The same store, for another thread. */
    public Store reopen() {
        return new Store(name, root(), home);
    }

    public String name() {
        return name;
    }

    public Path root() {
        return folder.root();
    }

    public Folder folder() {
        return folder;
    }

    public Home home() {
        return home;
    }

    public Environment environment() {
        return home.environment();
    }

    /** The time to write down and to show. To compare with a file's own time, use {@link dev.satchel.files.FileStat#now}. */
    public Instant now() {
        return environment().clock().instant();
    }

    public Memories memories() {
        return new Memories(folder);
    }

    public Settings settings() {
        return new Settings(home, this);
    }

    public Path gitDirectory() {
        return root().resolve(".git");
    }

    public Path stateDirectory() {
        return gitDirectory().resolve("satchel");
    }

    /** What this device keeps of a team that it has joined. */
    public Path teamDirectory(String team) {
        return stateDirectory().resolve("teams").resolve(team);
    }

    /** Whether a joined team owns the path. Any other folder under {@code team/} is the user's own. */
    public boolean isDelivered(String path) {
        Source source = Source.of(path);
        return source.kind() == Source.Kind.TEAM
                && PathRules.isSafe(path)
                && Files.isDirectory(teamDirectory(source.name()));
    }

    /** Refuses to change what a team delivers. */
    public void requireOwn(String path) {
        if (isDelivered(path)) {
            throw SatchelException.failed(
                    path + " belongs to the team " + Source.of(path).name() + ", and is read-only here.",
                    "`satchel team promote " + path
                            + "` makes a copy of your own. Its contributors change it with `satchel share`.");
        }
    }

    public LocalState state() {
        return new LocalState(new JsonFile(stateDirectory().resolve("state.json"), home.salvages()));
    }

    /** This store's own part of the cache. */
    public Path cacheDirectory() {
        return home.cache().resolve(localId());
    }

    public Path journalDirectory() throws IOException {
        // Pinned at first use, so that the journal follows a store that is moved, and not a folder that is reused.
        return home.journalDirectory(state().pin("journal", () -> localId() + "-" + now().toEpochMilli()));
    }

    public String device() throws IOException {
        Optional<String> chosen = environment().get("SATCHEL_DEVICE");
        String fixed = chosen.isPresent() ? chosen.get() : state().text(LocalState.DEVICE);
        return Names.device(fixed.isEmpty() ? Names.host(environment()) : fixed);
    }

    public Repo git() throws IOException {
        if (repo == null) {
            repo = Repo.open(root());
        }
        return repo;
    }

    /** The same as {@code git().head()}, mostly without opening the repository. */
    public @Nullable ObjectId head() throws IOException {
        Optional<ObjectId> loose = LooseHead.of(gitDirectory());
        return loose.isPresent() ? loose.get() : git().head();
    }

    public GitProgram gitProgram() throws IOException {
        return new GitProgram(environment(), root(), settings().seconds(Setting.SYNC_TIMEOUT));
    }

    public Origin origin() throws IOException {
        return new Origin(git(), gitProgram());
    }

    @Override
    public void close() {
        if (repo != null) {
            repo.close();
            repo = null;
        }
    }

    private String localId() {
        CRC32 crc = new CRC32();
        crc.update(root().toString().getBytes(UTF_8));
        return Names.store(root()) + "-"
                + Long.toHexString(crc.getValue() << 32 | (root().toString().hashCode() & 0xffffffffL));
    }
}
