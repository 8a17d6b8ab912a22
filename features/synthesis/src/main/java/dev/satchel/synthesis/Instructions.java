package dev.satchel.synthesis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
import dev.satchel.edit.Lookup;
import dev.satchel.files.FileStat;
import dev.satchel.files.PrivateFiles;
import dev.satchel.filter.Filters;
import dev.satchel.gate.Gate;
import dev.satchel.gate.NeverSynced;
import dev.satchel.internal.scope.Place;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Memory;
import dev.satchel.memory.MemoryFilter;
import dev.satchel.memory.Source;
import dev.satchel.merge.Conflict;
import dev.satchel.merge.Conflicts;
import dev.satchel.model.Checked;
import dev.satchel.model.Claim;
import dev.satchel.model.Corpus;
import dev.satchel.model.Digest;
import dev.satchel.model.Excerpt;
import dev.satchel.model.Intake;
import dev.satchel.model.Model;
import dev.satchel.model.Runs;
import dev.satchel.model.Shelf;
import dev.satchel.model.Task;
import dev.satchel.model.Topics;
import dev.satchel.plan.Change;
import dev.satchel.plan.Plan;
import dev.satchel.store.Project;
import dev.satchel.store.Store;
import dev.satchel.text.Frontmatter;
import dev.satchel.text.Text;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One of a store's instruction files, which need not exist yet. */
public record Instructions(Store store, String path) {
    private static final String OWN = "toolkit/claude/CLAUDE.md";
    private static final String OF_PROJECT = "/files/CLAUDE.md";
    private static final Task FIRST = new Task("""
            From these memories and messages of one person, write the standing instructions for their coding agent: \
            preferences, conventions, commands and constraints that will still hold next month. Each claim is one \
            short sentence under a short topic. Leave out what concerned one task only.""", List.of(Topics.FIELD), "");

    /** The user's own, or with a name or an id a project's. */
    public static Instructions of(Store store, String project) throws IOException {
        if (project.isEmpty()) {
            return new Instructions(store, OWN);
        }
        Set<String> ids = new TreeSet<>(projects(store));
        Place.of(store).project().flatMap(Project::id).ifPresent(ids::add);
        ids.removeIf(each ->
                !each.equalsIgnoreCase(project) && !Corpus.projectName(each).equalsIgnoreCase(project));
        String id = Lookup.only(ids, project)
                .orElseThrow(() -> SatchelException.failed(
                        "The store has no project `" + project + "`.",
                        "Run this in the project's folder, or `satchel link` it first."));
        return new Instructions(store, "repos/" + id + OF_PROJECT);
    }

    static boolean isOne(String path) {
        return path.equals(OWN) || path.equals("repos/" + Source.of(path).name() + OF_PROJECT);
    }

    /** Those that exist. */
    public static List<Instructions> all(Store store) throws IOException {
        List<Instructions> all = new ArrayList<>();
        List<String> paths = new ArrayList<>(List.of(OWN));
        projects(store).forEach(id -> paths.add("repos/" + id + OF_PROJECT));
        for (String path : paths) {
            if (store.folder().stat(path).isPresent()) {
                all.add(new Instructions(store, path));
            }
        }
        return all;
    }

    boolean isEncrypted() throws IOException {
        return new Filters(store).isEncrypted(path);
    }

    /** Whether it is missing, or has no word. */
    public boolean isBlank() throws IOException {
        return text(bytes()).isBlank();
    }

    /** How the file stands as it is now. */
    public Standing standing() throws IOException {
        Shelf shelf = Shelf.of(store.folder());
        return standing(shelf.read(path), new Runs(shelf).all());
    }

    Standing standing(byte @Nullable [] bytes, Map<String, List<Runs.Run>> runs) throws IOException {
        return Standing.of(path, text(bytes), digest(bytes), runs.getOrDefault(path, List.of()));
    }

    /** The run of any device that has had the file as it is now, and these other versions. */
    public Optional<Runs.Run> doneBefore(List<String> versions) throws IOException {
        Standing standing = standing();
        boolean counts = standing.isSettled() && (standing.state() != Standing.State.RESTORED || versions.isEmpty());
        return Optional.ofNullable(standing.run())
                .filter(run -> counts
                        && Json.asStrings(run.details().get(Standing.VERSIONS)).containsAll(versions));
    }

    /** Names other versions of the file by their text. */
    public List<String> digests(Model model, List<Path> files) throws IOException {
        List<String> digests = new ArrayList<>();
        for (Path file : files) {
            digests.add(digest(read(model, file).getBytes(UTF_8)));
        }
        return digests;
    }

    /** The change that records a run which leaves the file as {@code bytes}. */
    Change report(String outcome, byte @Nullable [] bytes, Map<String, Object> details) throws IOException {
        Runs.Run run = new Runs.Run(store.device(), store.now(), digest(bytes), outcome, details);
        return new Runs(Shelf.of(store.folder())).recording(Map.of(path, run));
    }

    /**
     * The change, with the report of it.
     *
     * @param versions the {@link #digests} of the files that were joined
     */
    public Plan plan(Synthesized result, Model model, List<String> versions) throws IOException {
        Change change = result.change();
        Map<String, Object> details = Json.object(
                "model", model.name(), "unverified", result.unverified().size());
        details.put("usage", model.spent().json());
        if (!text(change.before()).isBlank()) {
            details.put(Standing.BEFORE, digest(change.before()));
        }
        if (!versions.isEmpty()) {
            details.put(Standing.VERSIONS, versions);
        }
        Change report = report("done", change.after(), details);
        return new Plan("synthesize " + path, List.of(change, report), result.warnings());
    }

    /**
     * Joins the file's versions: the sides of its conflicts, the text that devices have merged into it, and other
     * files. Empty if there is only one, unless the model is asked anew.
     */
    public Optional<Synthesized> join(Model model, List<Path> files) throws IOException {
        byte[] before = bytes();
        byte[] stored = requireNonNullElse(before, new byte[0]);
        model.intake().requireSendable(Memory.parse(path, stored));
        PassageJoiner.requireSmall(path, stored.length);
        List<Conflict> conflicts = Conflicts.find(stored);
        List<PassageJoiner.Version> sides =
                conflicts.stream().flatMap(PassageJoiner.Version::sides).toList();
        LineAuthors authors = new LineAuthors(store, path);
        List<PassageJoiner.Version> versions = new ArrayList<>();
        List<String> texts = new ArrayList<>(List.of(plain(stored)));
        for (Path file : files) {
            String text = read(model, file);
            texts.add(text);
            String name = file.getFileName() + " (" + (texts.size() - 1) + ")";
            versions.add(PassageJoiner.Version.of(
                    name, Files.getLastModifiedTime(file).toInstant(), text));
        }
        if (sides.isEmpty() && files.isEmpty() && !authors.areSeveral() && !model.asksAnew()) {
            return Optional.empty();
        }
        JoinedDocument document = new JoinedDocument();
        String frontmatter = "";
        for (String text : texts) {
            int body = Frontmatter.parse(text).bodyStart();
            frontmatter = frontmatter.isEmpty() ? text.substring(0, body) : frontmatter;
            document.add(text.substring(body));
        }
        PassageJoiner joiner = new PassageJoiner(model, path, String.join("\n", texts));
        joiner.offer(document, passage -> {
            Stream<String> owners = Stream.of(
                    PassageJoiner.owners(passage, sides), authors.of(passage), PassageJoiner.owners(passage, versions));
            return "from "
                    + owners.filter(names -> !names.isEmpty()).findFirst().orElse("the latest text");
        });
        List<Claim> unverified = joiner.join();
        String joined = frontmatter + document.text();
        long unanswered = conflicts.stream()
                .filter(conflict -> PassageJoiner.Version.sides(conflict)
                        .allMatch(side -> !side.text().isBlank()
                                && joined.contains(side.text().strip() + "\n")))
                .count();
        return Optional.of(new Synthesized(change(before, joined), unverified, (int) unanswered));
    }

    /** Writes a first one from the memories that it is for, and from what the user said in conversations. */
    public Synthesized first(Model model, boolean conversations) throws IOException {
        String project = Source.of(path).name();
        List<Excerpt> input = new ArrayList<>(model.intake()
                .of(Corpus.of(store, new MemoryFilter(null, "", List.of(), project)).stream()
                        .filter(memory -> !project.isEmpty() || memory.project().isEmpty())
                        .toList()));
        input.addAll(conversations ? RecentUserMessages.in(store, project, model.intake()) : List.of());
        if (input.isEmpty()) {
            throw SatchelException.failed(
                    "There is no " + path + ", and no memory that may be sent to write one from.",
                    "Add memories, give --conversations, or name files to join.");
        }
        byte[] before = bytes();
        Checked checked = model.run(FIRST, input);
        if (checked.claims().isEmpty()) {
            throw SatchelException.failed(
                    "The model found nothing to put in " + path + ".", "Add more memories, or give --conversations.");
        }
        return new Synthesized(
                change(before, "# Instructions\n" + Topics.list(checked.claims(), false)), checked.unverified(), 0);
    }

    byte @Nullable [] bytes() throws IOException {
        if (store.folder().stat(path).map(FileStat::size).orElse(0L) > Layout.MAX_FILE_BYTES) {
            throw Layout.tooLarge();
        }
        return store.folder().read(path);
    }

    /**
     * Of the masked text, so that nobody can test a guess at a secret against it. Markers are no input to the model, so
     * deleting one asks nothing again.
     */
    private String digest(byte @Nullable [] bytes) throws IOException {
        return Digest.of(new Gate(store)
                .mask(text(bytes))
                .lines()
                .filter(line -> !line.isBlank() && !Claim.isMarker(line))
                .toList());
    }

    private static String text(byte @Nullable [] bytes) {
        return bytes == null ? "" : Text.decode(bytes).normalized();
    }

    private Change change(byte @Nullable [] before, String text) {
        Text old = before == null ? Text.of("") : Text.decode(before);
        String after = text.replace("\n", old.lineEnd());
        if (text.strip().equals(old.normalized().strip())) {
            return Change.of(path, before, before);
        } else if (before != null && !old.canStore(before, after)) {
            throw SatchelException.failed(
                    path + " was not changed, because its encoding is in doubt.", "Save it as UTF-8.");
        }
        return Change.of(path, before, old.encode(after));
    }

    private String read(Model model, Path file) throws IOException {
        if (!Files.exists(file)) {
            throw SatchelException.failed(file + " does not exist.", "Name other versions of the CLAUDE.md, or none.");
        }
        Path real = file.toRealPath();
        Path root = store.root().toRealPath();
        if (!Files.isRegularFile(real) || NeverSynced.byName(String.valueOf(real.getFileName()))) {
            throw SatchelException.usage(file + " is no version of a CLAUDE.md.", "Name markdown files.");
        }
        PassageJoiner.requireSmall(file.toString(), Files.size(real));
        byte[] bytes = Files.readAllBytes(real);
        if (Text.isBinary(bytes) || Text.decode(bytes).doubtful()) {
            throw SatchelException.failed(
                    file + " is not text, or its encoding is in doubt.", "Save it as UTF-8. Nothing was changed.");
        }
        String inStore =
                real.startsWith(root) ? root.relativize(real).toString().replace(File.separatorChar, '/') : path;
        model.intake().requireSendable(Memory.parse(inStore, bytes));
        return plain(bytes);
    }

    /** With both sides of each conflict, and without Satchel's own block. */
    private static String plain(byte[] bytes) {
        return Intake.withoutBriefing(
                Text.decode(Conflicts.resolve(bytes, Conflicts::both)).normalized());
    }

    private static List<String> projects(Store store) throws IOException {
        return PrivateFiles.children(store.root().resolve("repos")).stream()
                .filter(Files::isDirectory)
                .map(folder -> String.valueOf(folder.getFileName()))
                .toList();
    }
}
