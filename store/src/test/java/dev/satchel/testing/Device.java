package dev.satchel.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.Progress;
import dev.satchel.commit.Editor;
import dev.satchel.edit.NewMemory;
import dev.satchel.files.FileStat;
import dev.satchel.files.Folder;
import dev.satchel.home.Environment;
import dev.satchel.home.Home;
import dev.satchel.memory.Tier;
import dev.satchel.plan.Plan;
import dev.satchel.setup.Init;
import dev.satchel.store.LocalState;
import dev.satchel.store.Store;
import dev.satchel.store.Stores;
import dev.satchel.sync.Status;
import dev.satchel.sync.Sync;
import dev.satchel.sync.SyncOptions;
import dev.satchel.sync.SyncReport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** One machine, with a home folder and one store. It sees nothing of the real user's settings. */
public final class Device {
    private final String name;
    private final Path userHome;
    private final Map<String, String> variables = new HashMap<>();
    private Path root;

    /** Something to do with the open store. */
    public interface Action<T> {
        T on(Store store) throws IOException;
    }

    public Device(String name, Path userHome) {
        this.name = name;
        this.userHome = userHome;
        this.root = userHome.resolve("store");
        variables.put("PATH", System.getenv("PATH"));
        variables.put("LC_ALL", "C.UTF-8");
        variables.put("HOME", userHome.toString());
        variables.put("SATCHEL_HOME", userHome.resolve("satchel").toString());
        variables.put("GIT_CONFIG_NOSYSTEM", "1");
        // Stands in for the host's name.
        variables.put("COMPUTERNAME", name);
    }

    public String name() {
        return name;
    }

    public Path userHome() {
        return userHome;
    }

    public Path root() {
        return root;
    }

    /** Sets an environment variable. */
    public Device set(String variable, String value) {
        variables.put(variable, value);
        return this;
    }

    public Home home() {
        return Home.of(new Environment(Map.copyOf(variables), userHome));
    }

    /** Makes the store, with a remote or with null for none. */
    public Init.Result init(String remote) throws IOException {
        return init(root, remote);
    }

    public Init.Result init(Path directory, String remote) throws IOException {
        Init.Result result = new Init(home(), directory, remote, null).run(Progress.NONE);
        root = result.root();
        return result;
    }

    public <T> T with(Action<T> action) throws IOException {
        try (Store store = new Stores(home()).open(null)) {
            return action.on(store);
        }
    }

    /** Reaches the same remote by another address. */
    public Device useRemote(String url) throws IOException {
        return with(store -> {
            store.origin().setUrl(url);
            store.origin().accept(store.origin().fetched());
            return this;
        });
    }

    /** Runs a command's plan. */
    public Editor.Applied apply(Action<Plan> planner) throws IOException {
        return with(store -> new Editor(store, Progress.NONE).apply(() -> planner.on(store)));
    }

    public Editor.Applied add(String memory, Tier tier, String description, String body) throws IOException {
        return apply(new NewMemory(memory, tier, "", description, List.of(), "", body)::plan);
    }

    public SyncReport sync() throws IOException {
        return sync(SyncOptions.SYNC, Progress.NONE);
    }

    public SyncReport sync(SyncOptions.Deletions deletions) throws IOException {
        return sync(new SyncOptions(true, deletions, false, SyncOptions.SYNC.patience()), Progress.NONE);
    }

    public SyncReport sync(SyncOptions options, Progress progress) throws IOException {
        return with(store -> Sync.run(store, options, progress));
    }

    public Status status() throws IOException {
        return with(store -> Status.of(store, true, Progress.NONE));
    }

    /** The messages that wait to be shown once; reading them clears them. */
    public List<String> takeNotices() throws IOException {
        return with(store -> {
            List<String> notices = store.state().list(LocalState.NOTICES);
            store.state().removeAll(LocalState.NOTICES, notices);
            return notices;
        });
    }

    /** Plain git in the store. */
    public Git git() {
        return gitIn(root);
    }

    public Git gitIn(Path directory) {
        return new Git(directory, variables);
    }

    public Path file(String path) {
        return root.resolve(path);
    }

    public boolean has(String path) {
        return Files.exists(file(path));
    }

    public String read(String path) throws IOException {
        return Files.readString(file(path));
    }

    /** Writes a file as an editor would, behind Satchel's back. */
    public Device write(String path, String text) throws IOException {
        return write(path, text.getBytes(UTF_8));
    }

    public Device write(String path, byte[] bytes) throws IOException {
        Files.createDirectories(file(path).getParent());
        Files.write(file(path), bytes);
        return this;
    }

    public Device append(String path, String text) throws IOException {
        Files.writeString(file(path), text, StandardOpenOption.APPEND);
        return this;
    }

    public Device replace(String path, String old, String replacement) throws IOException {
        if (!read(path).contains(old)) {
            throw new AssertionError(path + " does not hold " + old);
        }
        return write(path, read(path).replace(old, replacement));
    }

    public Device move(String from, String to) throws IOException {
        Files.createDirectories(file(to).getParent());
        Files.move(file(from), file(to));
        return this;
    }

    public Device delete(String path) throws IOException {
        Files.delete(file(path));
        return this;
    }

    /** Every file of the store, with one character for each byte. */
    public Map<String, String> files() throws IOException {
        Map<String, String> files = new TreeMap<>();
        for (FileStat file : new Folder(root).list("", (path, directory) -> true)) {
            files.put(file.path(), Files.readString(file(file.path()), ISO_8859_1));
        }
        return files;
    }
}
