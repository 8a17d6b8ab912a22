package dev.satchel.synthesis;

import static java.util.Objects.requireNonNullElse;

import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
import dev.satchel.edit.Lookup;
import dev.satchel.files.PrivateFiles;
import dev.satchel.filter.Filters;
import dev.satchel.gate.Gate;
import dev.satchel.gate.NeverSynced;
import dev.satchel.git.Blob;
import dev.satchel.history.Log;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Memory;
import dev.satchel.memory.MemoryFilter;
import dev.satchel.memory.Source;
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
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One of a store's instruction files, which need not exist yet. */
public record Instructions(Store store, String path) {
    /** The device name of the CI job, whose commits are nobody's version. */
    static final String JOB_DEVICE = "ci";

    private static final String OWN = "toolkit/claude/CLAUDE.md";
    private static final String OF_PROJECT = "/files/CLAUDE.md";
    private static final int RECENT_COMMITS = 200;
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
        Project.at(store.environment().workingDirectory()).flatMap(Project::id).ifPresent(ids::add);
        ids.removeIf(
                id -> !id.equalsIgnoreCase(project) && !Corpus.projectName(id).equalsIgnoreCase(project));
        return new Instructions(
                store,
                "repos/"
                        + Lookup.only(ids, project)
                                .orElseThrow(() -> SatchelException.failed(
                                        "The store has no project `" + project + "`.",
                                        "Run this in the project's folder, or `satchel link` it first."))
                        + OF_PROJECT);
    }

    static boolean isOne(String path) {
        return path.equals(OWN) || path.equals("repos/" + Source.of(path).name() + OF_PROJECT);
    }

    /** Those that exist. */
    public static List<Instructions> all(Store store) throws IOException {
        List<Instructions> all = new ArrayList<>();
        for (String path : Stream.concat(
                        Stream.of(OWN), projects(store).stream().map(id -> "repos/" + id + OF_PROJECT))
                .toList()) {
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
        return Text.decode(requireNonNullElse(bytes(), new byte[0])).content().isBlank();
    }

    /** The run of any device that left the file as it is now. */
    public Optional<Runs.Run> lastRun() throws IOException {
        String digest = digest(bytes());
        return Optional.ofNullable(new Runs(Shelf.of(store.folder())).latest().get(path))
                .filter(run -> run.input().equals(digest));
    }

    /** The record of a run that leaves the file as {@code bytes}. */
    Runs.Run run(String outcome, byte @Nullable [] bytes, Map<String, Object> details) throws IOException {
        return new Runs.Run(store.device(), Instant.now(), digest(bytes), outcome, details);
    }

    /** The change, with the report of it. */
    public Plan plan(Synthesized result, Model model) throws IOException {
        Map<String, Object> details = Json.object(
                "model", model.name(), "unverified", result.unverified().size());
        details.put("usage", model.spent().json());
        Change report = new Runs(Shelf.of(store.folder()))
                .recording(Map.of(path, run("done", result.change().after(), details)));
        return Plan.of("synthesize " + path, result.change(), report);
    }

    /**
     * Joins the file's versions: the sides of its conflicts, the text that devices have merged into it, and other
     * files. Empty if there is only one.
     */
    public Optional<Synthesized> join(Model model, List<Path> files) throws IOException {
        byte[] before = bytes();
        byte[] stored = requireNonNullElse(before, new byte[0]);
        model.intake().requireSendable(Memory.parse(path, stored));
        Joiner.requireSmall(path, stored.length);
        List<Joiner.Version> sides =
                Conflicts.find(stored).stream().flatMap(Joiner.Version::sides).toList();
        List<Joiner.Version> versions = new ArrayList<>(byDevice());
        List<String> texts = new ArrayList<>(List.of(plain(stored)));
        for (Path file : files) {
            String text = read(model, file);
            texts.add(text);
            versions.add(Joiner.Version.of(
                    String.valueOf(file.getFileName()) + " (" + (texts.size() - 1) + ")",
                    Files.getLastModifiedTime(file).toInstant(),
                    text));
        }
        if (sides.isEmpty()
                && files.isEmpty()
                && versions.stream().map(Joiner.Version::text).distinct().count() < 2) {
            return Optional.empty();
        }
        Document document = new Document();
        String frontmatter = "";
        for (String text : texts) {
            int body = Frontmatter.parse(text).bodyStart();
            frontmatter = frontmatter.isEmpty() ? text.substring(0, body) : frontmatter;
            document.add(text.substring(body));
        }
        Joiner joiner = new Joiner(model, path, String.join("\n", texts));
        joiner.offer(document, passage -> {
            String owners = Joiner.owners(passage, sides);
            owners = owners.isEmpty() ? Joiner.owners(passage, versions) : owners;
            return "from " + (owners.isEmpty() ? "the latest text" : owners);
        });
        List<Claim> unverified = joiner.join();
        return Optional.of(new Synthesized(change(before, frontmatter + document.text()), unverified));
    }

    /** Writes a first one from the memories that it is for, and from what the user said in conversations. */
    public Synthesized first(Model model, boolean conversations) throws IOException {
        String project = Source.of(path).name();
        List<Excerpt> input = new ArrayList<>(model.intake()
                .of(Corpus.of(store, new MemoryFilter(null, "", List.of(), project)).stream()
                        .filter(memory -> !project.isEmpty() || memory.project().isEmpty())
                        .toList()));
        input.addAll(conversations ? Said.in(store, project, model.intake()) : List.of());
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
                change(before, "# Instructions\n" + Topics.list(checked.claims(), false)), checked.unverified());
    }

    byte @Nullable [] bytes() throws IOException {
        if (store.folder()
                .stat(path)
                .filter(file -> file.size() > Layout.MAX_FILE_BYTES)
                .isPresent()) {
            throw Layout.tooLarge();
        }
        return store.folder().read(path);
    }

    /** Of the masked text, so that nobody can test a guess at a secret against it. */
    String digest(byte @Nullable [] bytes) throws IOException {
        return Digest.of(List.of(
                new Gate(store).mask(bytes == null ? "" : Text.decode(bytes).normalized())));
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

    /**
     * What each device last wrote. The merge has put all of that into the file, so these only tell whose a passage is:
     * a line that is gone since was deleted on purpose, and does not come back.
     */
    private List<Joiner.Version> byDevice() throws IOException {
        Map<String, Joiner.Version> versions = new TreeMap<>();
        for (Log.Entry entry : Log.of(store, path, RECENT_COMMITS)) {
            String device = entry.label().source();
            Blob blob = entry.deltas().get(0).after();
            if (blob != null
                    && store.git().size(blob) <= Layout.MAX_FILE_BYTES
                    && !device.equals(JOB_DEVICE)
                    && !versions.containsKey(device)
                    && store.git().commit(entry.commit()).getParentCount() < 2) {
                String text = Text.decode(store.git().read(blob)).normalized();
                versions.put(device, Joiner.Version.of(device, entry.label().time(), text));
            }
        }
        return List.copyOf(versions.values());
    }

    private String read(Model model, Path file) throws IOException {
        Path real = file.toRealPath();
        Path root = store.root().toRealPath();
        if (!Files.isRegularFile(real) || NeverSynced.byName(String.valueOf(real.getFileName()))) {
            throw SatchelException.usage(file + " is no version of a CLAUDE.md.", "Name markdown files.");
        }
        Joiner.requireSmall(file.toString(), Files.size(real));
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
