package dev.satchel.team.member;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.Json;
import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.commit.Messages;
import dev.satchel.files.PathRules;
import dev.satchel.files.PrivateFiles;
import dev.satchel.gate.Gate;
import dev.satchel.home.JsonFile;
import dev.satchel.memory.Source;
import dev.satchel.store.Store;
import dev.satchel.team.TeamFiles;
import dev.satchel.team.TeamLayout;
import dev.satchel.team.TeamMemory;
import dev.satchel.team.TeamSettings;
import dev.satchel.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/**
 * Keeps {@code team/NAME/} of a store equal to the team's active memories. Each file is written anew from its known
 * fields, under a name made here, read-only, and ignored by git.
 */
public final class Delivery {
    /** The key of the last delivery's time in a team's state. */
    public static final String FETCHED = "fetched";

    private static final int MOST_FILES = 50_000;
    private static final long MOST_BYTES = 200L << 20;

    private final Store store;
    private final Membership team;
    /** For each delivered path: the version that it was made from, and its size and time as written. */
    private final JsonFile receipts;

    private final List<String> warnings = new ArrayList<>();

    /** What a delivery did; {@code memories} is how many are here now, and {@code arrived} has the paths written. */
    public record Report(int memories, int written, int removed, List<String> warnings, List<String> arrived) {
        public Report(int memories, int written, int removed, List<String> warnings) {
            this(memories, written, removed, warnings, List.of());
        }
    }

    Delivery(Store store, Membership team) {
        this.store = store;
        this.team = team;
        this.receipts = new JsonFile(store.teamDirectory(team.name()).resolve("delivered.json"));
    }

    /** Delivers what was last fetched. */
    public static Report run(TeamRepo repo, Progress progress) throws IOException {
        CommitFiles files = repo.filesAt(repo.tip());
        TeamSettings.read(files);
        Store store = repo.store();
        Report report = new Delivery(store, repo.team()).deliver(files, progress);
        new Teams(store).state(repo.team()).set(FETCHED, store.now().toString());
        return report;
    }

    /** The paths of the active memories that this member receives. */
    static List<String> merged(TeamFiles files, Membership team) throws IOException {
        SortedMap<String, Long> sizes = files.list(TeamLayout.MERGED);
        sizes.keySet()
                .removeIf(path -> TeamMemory.projectOf(path).isEmpty() || !team.receives(TeamMemory.projectOf(path)));
        long bytes = sizes.values().stream()
                .filter(size -> size <= TeamLayout.MAX_MERGED_BYTES)
                .mapToLong(size -> size)
                .sum();
        if (sizes.size() > MOST_FILES || bytes > MOST_BYTES) {
            throw SatchelException.failed(
                    "The team " + team.name() + " has over 50,000 active memories, or over 200 MB of them.",
                    "Join it for some projects only: `satchel team join URL --project NAME`.");
        }
        return List.copyOf(sizes.keySet());
    }

    /** Takes away all that was delivered. */
    List<String> withdraw() throws IOException {
        Map<String, Object> old = receipts.read();
        for (String path : old.keySet()) {
            remove(path, old);
        }
        String guard = root() + "/.gitignore";
        if (store.folder().list(root(), (path, folder) -> !path.equals(guard)).isEmpty()) {
            remove(guard, old);
            editExcludes(text -> text.replace(excludeLine(), ""));
        }
        return warnings;
    }

    private Report deliver(CommitFiles files, Progress progress) throws IOException {
        hideFromGit();
        Map<String, Object> old = receipts.read();
        Map<String, Object> now = new TreeMap<>();
        Gate gate = new Gate(store);
        List<String> written = new ArrayList<>();
        List<String> gone;
        try {
            for (String source : merged(files, team)) {
                progress.pulse();
                String path = PathRules.freePath(
                        root() + "/" + TeamMemory.projectOf(source) + "/"
                                + TeamLayout.slug(PathRules.stem(source), "memory") + ".md",
                        // Agents load a file named CLAUDE.md or AGENTS.md as instructions.
                        taken -> now.containsKey(taken) || Messages.isStructural(taken));
                String version = files.version(source) + " ";
                if (!(version + stamp(path)).equals(old.get(path))) {
                    Optional<TeamMemory> memory = TeamMemory.read(files, source, gate::mask);
                    if (memory.isEmpty()) {
                        continue;
                    }
                    write(path, render(memory.get()), old);
                    written.add(path);
                }
                now.put(path, version + stamp(path));
            }
            gone = old.keySet().stream().filter(path -> !now.containsKey(path)).toList();
            for (String path : gone) {
                remove(path, old);
            }
            if (!gone.isEmpty()) {
                receipts.update(kept -> gone.forEach(kept::remove));
            }
        } finally {
            if (!written.isEmpty()) {
                receipts.update(kept -> kept.putAll(now));
            }
        }
        return new Report(now.size(), written.size(), gone.size(), warnings, written);
    }

    private byte[] render(TeamMemory memory) {
        return memory.content()
                .header()
                .put("project", memory.project())
                .put("team", team.name())
                .list("contributors", memory.contributors())
                .above(memory.content().body());
    }

    private void write(String path, byte[] bytes, Map<String, Object> old) throws IOException {
        Path file = store.folder().resolve(path);
        if (!Arrays.equals(store.folder().read(path), bytes)) {
            rescue(path, old);
            // Windows replaces no read-only file.
            store.folder().stat(path).ifPresent(existing -> file.toFile().setWritable(true));
            PrivateFiles.replaceDerived(file, bytes);
        }
        file.toFile().setReadOnly();
    }

    private void remove(String path, Map<String, Object> old) throws IOException {
        if (store.folder().stat(path).isEmpty()) {
            return;
        }
        if (old.containsKey(path)) {
            rescue(path, old);
        }
        store.root().resolve(path).toFile().setWritable(true);
        store.folder().deleteWithEmptyFolders(path);
    }

    /** A file that someone wrote to in spite of its mode is set aside, not overwritten. */
    private void rescue(String path, Map<String, Object> old) throws IOException {
        String stamp = stamp(path);
        if (!stamp.isEmpty() && !Json.asString(old.get(path)).endsWith(" " + stamp)) {
            Path aside = store.stateDirectory().resolve("edited-team-files");
            Path copy = PrivateFiles.createDirectories(aside)
                    .resolve(PathRules.freePath(PathRules.fileName(path), name -> Files.exists(aside.resolve(name))));
            Files.copy(store.root().resolve(path), copy);
            warnings.add(path + " belongs to the team, but was edited here. That text is now in " + copy + ".");
        }
    }

    private String stamp(String path) throws IOException {
        return store.folder()
                .stat(path)
                .map(file -> file.size() + "@" + file.modified())
                .orElse("");
    }

    /** The store's own {@code .gitignore} could overrule the excludes, but not one inside the folder. */
    private void hideFromGit() throws IOException {
        editExcludes(text -> text.contains(excludeLine())
                ? text
                : text + (text.isEmpty() || text.endsWith("\n") ? "" : "\n") + excludeLine());
        if (store.folder().stat(root() + "/.gitignore").isEmpty()) {
            PrivateFiles.replace(store.folder().resolve(root() + "/.gitignore"), "*\n".getBytes(UTF_8));
        }
    }

    private void editExcludes(UnaryOperator<String> edit) throws IOException {
        Path file = store.gitDirectory().resolve("info/exclude");
        Text text = Files.exists(file) ? Text.decode(Files.readAllBytes(file)) : Text.of("");
        String edited = edit.apply(text.content());
        if (!edited.equals(text.content())) {
            PrivateFiles.replace(file, text.encode(edited));
        }
    }

    private String excludeLine() {
        return "/" + root() + "/\n";
    }

    private String root() {
        return new Source(Source.Kind.TEAM, team.name()).folder();
    }
}
