package dev.satchel.edit;

import static java.util.Objects.requireNonNull;

import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.files.FileStat;
import dev.satchel.files.Folder;
import dev.satchel.files.PathRules;
import dev.satchel.git.Blob;
import dev.satchel.git.CommitLabel;
import dev.satchel.git.Repo;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Memory;
import dev.satchel.memory.Tier;
import dev.satchel.plan.Change;
import dev.satchel.plan.Plan;
import dev.satchel.store.Names;
import dev.satchel.store.Store;
import dev.satchel.text.Text;
import dev.satchel.text.Words;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.revwalk.RevCommit;
import org.jspecify.annotations.Nullable;

/** Imports a folder of markdown, or one file, byte for byte. The source is never changed. */
public final class FolderImport {
    private final Store store;
    private final @Nullable Tier tier;
    private final Progress progress;
    private final Map<String, String> skipped = new TreeMap<>();
    private final List<String> warnings = new ArrayList<>();
    private @Nullable List<RevCommit> history;

    /** A plan, and each file that it leaves out with the reason. */
    public record Result(Plan plan, Map<String, String> skipped) {}

    /** With a null tier, a source that has tier folders keeps them, and all else is domain. */
    public FolderImport(Store store, @Nullable Tier tier, Progress progress) {
        this.store = store;
        this.tier = tier;
        this.progress = progress;
    }

    public Result plan(Path given) throws IOException {
        if (!Files.exists(given)) {
            throw SatchelException.failed(given + " does not exist.", "Give a folder of markdown files, or one file.");
        }
        Path source = given.toRealPath();
        boolean single = !Files.isDirectory(source);
        Folder folder = new Folder(single ? requireNonNull(source.getParent()) : source);
        String label = Names.store(folder.root());
        List<FileStat> files = single
                ? folder.stat(String.valueOf(source.getFileName())).stream().toList()
                : list(folder);
        if (files.stream().noneMatch(file -> PathRules.isMarkdown(file.path()))) {
            throw SatchelException.failed(
                    given + (single ? " is not a markdown file." : " holds no markdown file."),
                    "Satchel imports files that end in .md or .markdown. Unpack an archive first.");
        }
        List<FileStat> existing = store.memories().files();
        Set<String> taken = existing.stream()
                .map(file -> PathRules.fold(file.path()))
                .collect(Collectors.toCollection(HashSet::new));
        Map<Object, Integer> present = contents(existing, files);
        List<Change> changes = new ArrayList<>();
        progress.begin("Reading", files.size());
        for (FileStat file : files) {
            progress.step();
            byte[] bytes = read(folder, file);
            if (bytes == null) {
                continue;
            }
            String wanted = target(file.path(), label);
            boolean occupied = taken.contains(PathRules.fold(wanted));
            if (present.merge(identity(wanted, bytes), -1, Integer::sum) >= 0) {
                skipped.put(file.path(), "already in the store");
            } else if (wasImportedAt(wanted, bytes)) {
                skipped.put(file.path(), "imported before, and edited, moved or forgotten here since");
            } else {
                String path = PathRules.freePath(wanted, candidate -> !taken.add(PathRules.fold(candidate)));
                changes.add(Change.of(path, null, bytes));
                if (occupied) {
                    warnings.add(wanted + " was taken, so " + file.path() + " becomes " + PathRules.fileName(path)
                            + ". Links to it still have the old name.");
                } else if (Stream.of(Tier.values())
                        .anyMatch(other ->
                                other != Tier.of(path) && taken.contains(PathRules.fold(Moves.inTier(path, other))))) {
                    warnings.add(
                            "Another tier has a memory of the same name as " + path + ", so name each by its path.");
                }
                String problem = Memory.parse(path, bytes).problem();
                if (problem != null) {
                    warnings.add(path + ": " + problem + ".");
                }
            }
        }
        return new Result(
                new Plan("import " + Words.count(changes.size(), "memory") + " from " + label, changes, warnings),
                skipped);
    }

    private List<FileStat> list(Folder folder) throws IOException {
        // Of a store, only the memories are wanted; but of this store, all but them.
        boolean ownStore = folder.root().equals(store.root());
        boolean otherStore = !ownStore && Files.exists(folder.root().resolve(Layout.SETTINGS));
        List<FileStat> files = folder.list(otherStore ? Layout.MEMORY : "", new Folder.Filter() {
            @Override
            public boolean accepts(String path, boolean directory) {
                String name = PathRules.fileName(path);
                if (ownStore
                        && List.of(Layout.MEMORY, Layout.NOTES, Layout.DEVICES, Layout.SETTINGS)
                                .contains(path)) {
                    return false;
                } else if (directory) {
                    return !name.startsWith(".")
                            && !name.equals("node_modules")
                            && !folder.root().resolve(path).equals(store.root());
                }
                return !name.startsWith(".") || (PathRules.isMarkdown(name) && !name.startsWith("._"));
            }

            @Override
            public void skipped(String path, String reason) {
                skipped.put(path, reason);
            }
        });
        files.sort(Comparator.comparing(FileStat::path));
        return files;
    }

    private byte @Nullable [] read(Folder folder, FileStat file) throws IOException {
        String reason = !PathRules.isMarkdown(file.path())
                ? "not markdown"
                : file.size() > Layout.MAX_FILE_BYTES ? "over the limit of 10 MB" : "not text";
        try {
            byte[] bytes = reason.equals("not text") ? folder.read(file) : null;
            if (bytes != null && !Text.isBinary(bytes)) {
                return bytes;
            }
        } catch (AccessDeniedException e) {
            reason = "it cannot be read";
        }
        skipped.put(file.path(), reason);
        return null;
    }

    /** How many of the store's memories have each content. Only those of a size that the source has are read. */
    private Map<Object, Integer> contents(List<FileStat> existing, List<FileStat> incoming) throws IOException {
        Set<Long> sizes = incoming.stream().map(FileStat::size).collect(Collectors.toSet());
        Map<Object, Integer> contents = new HashMap<>();
        for (FileStat file : existing) {
            byte[] bytes = sizes.contains(file.size()) && file.size() <= Layout.MAX_FILE_BYTES
                    ? store.folder().read(file)
                    : null;
            if (bytes != null) {
                contents.merge(identity(file.path(), bytes), 1, Integer::sum);
            }
        }
        return contents;
    }

    /** A file is known by its bytes, wherever it has moved since; an empty one has only its name. */
    private static Object identity(String path, byte[] bytes) {
        return bytes.length == 0 ? PathRules.fileName(path) : Blob.idOf(bytes);
    }

    /** An import that was undone does not count. */
    private boolean wasImportedAt(String path, byte[] bytes) throws IOException {
        Repo repo = store.git();
        ObjectId id = Blob.idOf(bytes);
        boolean imported = false;
        if (repo.jgit().getObjectDatabase().has(id)) {
            if (history == null) {
                history = repo.commitsSince(repo.head(), List.of());
            }
            for (RevCommit commit : history) {
                Blob blob = repo.find(commit, path);
                if (blob != null && blob.id().equals(id)) {
                    imported = true;
                } else if (blob == null
                        && imported
                        && CommitLabel.of(commit).summary().startsWith("undo import")
                        && repo.find(commit.getParent(0), path) != null) {
                    imported = false;
                }
            }
        }
        return imported;
    }

    private String target(String sourcePath, String label) {
        String asInStore = sourcePath.startsWith(Layout.MEMORY + "/") ? sourcePath : Layout.MEMORY + "/" + sourcePath;
        boolean tiered = Tier.of(asInStore).holds(asInStore);
        String within = tiered ? Tier.within(asInStore) : sourcePath;
        StringBuilder path = new StringBuilder((tier != null ? tier : Tier.of(asInStore)).folder());
        for (String name : PathRules.parent(within).split("/", -1)) {
            path.append(name.isEmpty() ? "" : "/" + portable(name));
        }
        // Another tool's MEMORY.md may be an index or may be all that it knows, so it comes along under its own name.
        String stem = PathRules.withoutMarkdownEnding(PathRules.fileName(within));
        return path + "/" + (stem.equalsIgnoreCase("MEMORY") ? label + "-MEMORY" : portable(stem))
                + within.substring(within.lastIndexOf('.'));
    }

    private static String portable(String name) {
        String portable = PathRules.portableName(name);
        return portable.isEmpty() ? "_" : portable;
    }
}
