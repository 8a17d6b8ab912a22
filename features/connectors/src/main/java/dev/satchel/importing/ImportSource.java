package dev.satchel.importing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.satchel.base.Json;
import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.crypt.CryptKey;
import dev.satchel.files.FileStat;
import dev.satchel.files.Folder;
import dev.satchel.files.PathRules;
import dev.satchel.gate.Gate;
import dev.satchel.gate.NeverSynced;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Tier;
import dev.satchel.store.Store;
import dev.satchel.text.Text;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The folder or file being imported. A reader gets files from it, and tells it what to import and what to skip. */
final class ImportSource {
    /** Of one JSON file, which is parsed whole. */
    private static final long MOST_JSON_BYTES = 256L << 20;

    private final Import job;
    private final Folder folder;
    private final @Nullable String file;
    private final Gate gate;
    private final SourceDates dates;
    private final List<ImportedFile> items = new ArrayList<>();
    private final Map<String, String> skipped = new TreeMap<>();
    private final List<String> warnings = new ArrayList<>();
    private final List<SatchelException> damaged = new ArrayList<>();
    private final Set<String> visited = new HashSet<>();
    private final Map<String, Integer> stems = new HashMap<>();
    private final Map<String, String> otherPaths = new HashMap<>();
    private @Nullable CryptKey key;
    private @Nullable Path conversations;

    ImportSource(Import job, Path source) throws IOException {
        this.job = job;
        boolean single = !Files.isDirectory(source);
        this.folder = new Folder(single ? requireNonNull(source.getParent()) : source);
        this.file = single ? String.valueOf(source.getFileName()) : null;
        this.gate = new Gate(job.store());
        this.dates = new SourceDates(folder);
    }

    static String join(String directory, String name) {
        return directory.isEmpty() ? name : directory + "/" + name;
    }

    static String below(String directory, String path) {
        return directory.isEmpty() ? path : path.substring(directory.length() + 1);
    }

    Store store() {
        return job.store();
    }

    Import.Options options() {
        return job.options();
    }

    /** The tier that the user chose for all memories, or else this one. */
    Tier tierOr(Tier usual) {
        return requireNonNullElse(options().tier(), usual);
    }

    Progress progress() {
        return job.progress();
    }

    Gate gate() {
        return gate;
    }

    Path root() {
        return folder.root();
    }

    String name() {
        return String.valueOf(root().getFileName());
    }

    /** The source's name, if it is one file. Nothing beside it then counts as there. */
    Optional<String> file() {
        return Optional.ofNullable(file);
    }

    boolean has(String path) {
        return file == null && Files.exists(root().resolve(path));
    }

    /** The paths of the folders in a folder, sorted, without hidden ones. */
    List<String> folders(String directory) {
        return children(directory).stream()
                .filter(path -> !PathRules.fileName(path).startsWith(".") && Files.isDirectory(root().resolve(path)))
                .toList();
    }

    List<String> children(String directory) {
        String[] names = file == null ? root().resolve(directory).toFile().list() : null;
        return names == null
                ? List.of()
                : Stream.of(names).sorted().map(name -> join(directory, name)).toList();
    }

    /** The paths of the transcripts directly in a folder, sorted. */
    List<String> transcripts(String directory) {
        return children(directory).stream()
                .filter(path -> path.endsWith(".jsonl"))
                .toList();
    }

    /** The paths of all files under a folder, sorted. */
    List<String> files(String directory) throws IOException {
        if (!has(directory)) {
            return List.of();
        }
        visit(directory);
        if (!directory.isEmpty() && !folder.isReachable(directory + "/file")) {
            skip(directory, "it is a symbolic link; import the folder that it leads to");
            return List.of();
        }
        List<FileStat> files = folder.list(directory, new Folder.Filter() {
            @Override
            public boolean accepts(String path, boolean isFolder) {
                String name = PathRules.fileName(path);
                return isFolder
                        ? !name.equals("node_modules") && !root().resolve(path).equals(store().root())
                        : !name.equals(".DS_Store") && !name.equals(".gitkeep") && !name.startsWith("._");
            }

            @Override
            public void skipped(String path, String reason) {
                skip(path, reason);
            }
        });
        return files.stream().map(FileStat::path).sorted().toList();
    }

    /** Opens files that git-crypt has locked with this key. */
    void unlockWith(CryptKey cryptKey) {
        key = cryptKey;
    }

    /** A file's bytes; null if it is skipped. */
    byte @Nullable [] read(String path) throws IOException {
        return read(path, Layout.MAX_FILE_BYTES);
    }

    private byte @Nullable [] read(String path, long most) throws IOException {
        progress().step();
        visit(path);
        try {
            FileStat stat = folder.stat(path).orElse(null);
            if (NeverSynced.byName(path)) {
                skip(path, "credentials and databases are never imported");
            } else if (stat == null) {
                skip(path, "it is a symbolic link, or no regular file");
            } else if (stat.size() > most) {
                skip(path, "over the limit of " + (most >> 20) + " MB");
            } else {
                byte[] bytes = folder.readSteady(stat);
                if (bytes == null || !CryptKey.isCiphertext(bytes)) {
                    return bytes;
                }
                skip(path, "git-crypt has locked it; run `git-crypt unlock` there, and import again");
                byte[] plain = key == null ? null : key.decrypt(bytes).orElse(null);
                if (plain != null) {
                    skipped.remove(path);
                }
                return plain;
            }
        } catch (AccessDeniedException e) {
            skip(path, "it cannot be read");
        }
        return null;
    }

    /** The start of a file as text, to tell what it is; empty if there is no such file. */
    String head(String path, int length) throws IOException {
        if (!Files.isRegularFile(root().resolve(path)) || !Files.isReadable(root().resolve(path))) {
            return "";
        }
        try (InputStream in = Files.newInputStream(root().resolve(path))) {
            byte[] bytes = in.readNBytes(length);
            return Text.isBinary(bytes)
                    ? new String(bytes, ISO_8859_1)
                    : Text.decode(bytes).content();
        }
    }

    /** Any JSON value; null if the file is skipped or damaged, which stops no other file. */
    @Nullable
    Object json(String path) throws IOException {
        byte[] bytes = read(path, MOST_JSON_BYTES);
        try {
            if (bytes == null) {
                throw SatchelException.failed(
                        path + " was not read: " + skipped.getOrDefault(path, "it has gone") + ".",
                        "Nothing of it was imported.");
            }
            Text text = Text.decode(bytes);
            if (text.doubtful() || !text.charset().name().matches("UTF-.*|US-ASCII")) {
                warn(path + ": its encoding is in doubt (read as "
                        + text.charset().name() + "); save it as UTF-8.");
            }
            return Json.parse(text.content(), path);
        } catch (SatchelException e) {
            damaged(path, e);
            return null;
        }
    }

    /** Skips a file that is not what its format says. If the source gives nothing else, the import fails with this. */
    void damaged(String path, SatchelException problem) {
        damaged.add(problem);
        skipped.putIfAbsent(path, "it could not be understood");
    }

    Instant time(String path, byte[] bytes) {
        return dates.of(path, bytes);
    }

    boolean isExecutable(String path) {
        return !PathRules.WINDOWS && !PathRules.isMarkdown(path) && Files.isExecutable(root().resolve(path));
    }

    void add(ImportedFile item) {
        items.add(item);
    }

    /** Adds one of the source's files unchanged. */
    void addFile(String path, String target, byte[] bytes) {
        add(new ImportedFile(path, target, bytes, time(path, bytes), "", false));
    }

    /** Notes where the file goes when it is imported from another folder around it, so that it does not come twice. */
    void alsoGoesTo(String path, String target) {
        otherPaths.put(path, target);
    }

    Optional<String> otherPath(String path) {
        return Optional.ofNullable(otherPaths.get(path));
    }

    /** Adds a memory made of a record. {@code stem} is its path without {@code .md}, and is numbered if it repeats. */
    void addRecord(String origin, String stem, String text, Optional<Instant> time, String identity) {
        int nth = stems.merge(stem, 1, Integer::sum);
        String path = stem + (nth == 1 ? "" : "-" + nth) + ".md";
        add(new ImportedFile(origin, path, text.getBytes(UTF_8), time.orElse(store().now()), identity, false));
    }

    /** Leaves a folder's transcripts to the conversations' own repository. */
    void handOver(String directory) {
        visit(directory);
        conversations = root().resolve(directory);
    }

    @Nullable
    Path conversations() {
        return conversations;
    }

    void skip(String origin, String reason) {
        visit(origin);
        skipped.put(origin, reason);
    }

    void warn(String warning) {
        if (!warnings.contains(warning)) {
            warnings.add(warning);
        }
    }

    /** Notes that a reader has dealt with a path, so that its top folder is not reported as passed over. */
    void visit(String path) {
        visited.add(path.split("/", 2)[0]);
    }

    /** Reports what the reader never looked at. */
    void finish(Format format) {
        if (items.isEmpty() && !damaged.isEmpty()) {
            throw damaged.get(0);
        }
        damaged.forEach(problem -> warn(problem.getMessage()));
        for (String name : visited.contains("") ? List.<String>of() : children("")) {
            if (!visited.contains(name) && !name.startsWith(".")) {
                skipped.put(name, "it is not among what Satchel takes from " + format.label());
            }
        }
    }

    List<ImportedFile> items() {
        return items;
    }

    Map<String, String> skipped() {
        return skipped;
    }

    List<String> warnings() {
        return warnings;
    }
}
