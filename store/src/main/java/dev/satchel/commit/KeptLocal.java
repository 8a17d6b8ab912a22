package dev.satchel.commit;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.files.FileStat;
import dev.satchel.files.Folder;
import dev.satchel.files.PathRules;
import dev.satchel.files.PrivateFiles;
import dev.satchel.filter.Filters;
import dev.satchel.gate.NeverSynced;
import dev.satchel.internal.privacy.PrivateSources;
import dev.satchel.memory.Layout;
import dev.satchel.plan.Change;
import dev.satchel.plan.Plan;
import dev.satchel.store.LocalState;
import dev.satchel.store.Store;
import dev.satchel.text.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The user's files that git ignores, which therefore stay on this device. */
final class KeptLocal {
    /** Programs make these, often from copies of the files that are synced. */
    private static final Set<String> GENERATED_FOLDERS = Set.of(
            "node_modules",
            ".venv",
            "venv",
            "__pycache__",
            "target",
            "build",
            "dist",
            "out",
            "_site",
            "_build",
            ".cache",
            ".trash",
            ".obsidian",
            ".history",
            ".stversions",
            ".idea");

    private static final List<String> GENERATED_ENDINGS = List.of(".bak", ".orig", ".rej", ".log", ".pyc");

    private static final String EXCLUDE = "info/exclude";

    private KeptLocal() {}

    /** Those that are at or under these ignored paths. */
    static List<FileStat> under(Store store, Collection<String> places) throws IOException {
        List<FileStat> files = new ArrayList<>();
        for (String place : places) {
            if (isUsers(store, place, true)) {
                files.addAll(store.folder().list(place, (path, directory) -> isUsers(store, path, directory)));
            }
            if (isUsers(store, place, false)) {
                store.folder().stat(place).ifPresent(files::add);
            }
        }
        return files;
    }

    /** Tells the gate what is private on the disk now. A file that is no longer ignored then waits for approval. */
    static void note(Store store, Filters filters, WorkTree whole) throws IOException {
        IgnoreRules rules = new IgnoreRules(store);
        List<String> exposed = new ArrayList<>();
        List<String> forced = new ArrayList<>();
        for (String path : PrivateSources.noteIgnored(store, under(store, whole.ignored()))) {
            if (store.folder().stat(path).isPresent()
                    && store.git().find(store.origin().accepted(), path) == null) {
                // Only `git add --force` makes git track a file that it ignores, and that says enough.
                boolean ignored = rules.ignores(path, false);
                if (!ignored || store.git().find(store.git().head(), path) != null) {
                    (ignored ? forced : exposed).add(path);
                }
            }
        }
        store.state().addAll(LocalState.UNIGNORED, exposed);
        PrivateSources.release(store, forced, "");
        noteEncrypted(store, filters, whole);
    }

    /** Before any file is checked, so that one commit cannot hold a text both encrypted and in clear. */
    static void noteEncrypted(Store store, Filters filters, WorkTree tree) throws IOException {
        List<String> encrypted = new ArrayList<>();
        for (FileStat file : tree.changed()) {
            if (filters.isEncrypted(file.path())) {
                encrypted.add(file.path());
            }
        }
        PrivateSources.note(store, filters, encrypted);
    }

    /** Notes the ignored files among these, which a command has just written or is about to change. */
    static void noteAmong(Store store, Collection<String> paths) throws IOException {
        IgnoreRules rules = new IgnoreRules(store);
        List<String> local = new ArrayList<>();
        for (String path : paths) {
            if (isLocal(store, rules, path)) {
                local.add(path);
            }
        }
        if (!local.isEmpty()) {
            PrivateSources.note(store, new Filters(store), local);
        }
    }

    /**
     * Has git ignore the new place of each ignored file that the plan moves, and returns those places. The line
     * is not put into {@code .gitignore}, which would show the file's name to the remote.
     */
    static List<String> followMoves(Store store, Plan plan) throws IOException {
        IgnoreRules rules = new IgnoreRules(store);
        List<String> staying = new ArrayList<>();
        StringBuilder lines = new StringBuilder();
        for (Change change : plan.changes()) {
            String path = change.path();
            if (change.from() != null
                    && isLocal(store, rules, change.from())
                    && !rules.ignores(path, false)
                    && !new Filters(store).isEncrypted(path)) {
                lines.append('/')
                        .append(path.replaceAll("[\\\\*?\\[ ]", "\\\\$0").replaceAll("[\r\n]", "?"))
                        .append('\n');
                staying.add(path);
            }
        }
        if (!staying.isEmpty()) {
            byte[] file = new Folder(store.gitDirectory()).read(EXCLUDE);
            String text = file == null ? "" : Text.decode(file).content();
            String separator = text.isEmpty() || text.endsWith("\n") ? "" : "\n";
            PrivateFiles.replace(store.gitDirectory().resolve(EXCLUDE), (text + separator + lines).getBytes(UTF_8));
        }
        return staying;
    }

    private static boolean isLocal(Store store, IgnoreRules rules, String path) throws IOException {
        return rules.ignores(path, false)
                && isUsersFile(store, path)
                && store.git().find(store.git().head(), path) == null;
    }

    static boolean isUsersFile(Store store, String path) {
        return isUsers(store, path, false)
                && Stream.iterate(PathRules.parent(path), folder -> !folder.isEmpty(), PathRules::parent)
                        .allMatch(folder -> isUsers(store, folder, true));
    }

    private static boolean isUsers(Store store, String path, boolean directory) {
        String name = PathRules.fileName(path);
        if (store.isDelivered(path)) {
            return false;
        } else if (directory) {
            return !GENERATED_FOLDERS.contains(name) || Layout.isMemory(path + "/any.md");
        }
        return !IgnoreRules.isLitter(name)
                && !NeverSynced.byName(path)
                && !GENERATED_ENDINGS.contains(name.substring(Math.max(0, name.lastIndexOf('.'))));
    }
}
