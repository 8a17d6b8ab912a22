package dev.satchel.edit;

import static java.util.Objects.requireNonNull;

import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.files.FileStat;
import dev.satchel.files.Folder;
import dev.satchel.files.PathRules;
import dev.satchel.internal.scope.ProjectName;
import dev.satchel.memory.Layout;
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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Imports a folder of markdown, or one file, byte for byte. The source is never changed. */
public final class FolderImport {
    private final Store store;
    private final @Nullable Tier tier;
    private final Progress progress;
    private final Map<String, String> skipped = new TreeMap<>();
    private final List<String> warnings = new ArrayList<>();

    /** A plan, and each file that it leaves out with the reason. */
    public record Result(Plan plan, Map<String, String> skipped) {}

    /** With a null tier, a source that has tier folders keeps them, and all else is domain. */
    public FolderImport(Store store, @Nullable Tier tier, Progress progress) {
        this.store = store;
        this.tier = tier;
        this.progress = progress;
    }

    public Result plan(Path given) throws IOException {
        return plan(given, ProjectName.EVERYWHERE);
    }

    /** Each memory that names no project gets this one in its frontmatter. */
    public Result plan(Path given, ProjectName project) throws IOException {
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
        Map<String, Change> incoming = new LinkedHashMap<>();
        progress.begin("Reading", files.size());
        for (FileStat file : files) {
            progress.step();
            byte[] bytes = read(folder, file);
            if (bytes != null) {
                incoming.put(file.path(), Change.of(Arrivals.target(file.path(), tier, label), null, bytes));
            }
        }
        Arrivals arrivals = Arrivals.of(store, List.copyOf(incoming.values()), project, skipped, warnings);
        List<Change> changes = new ArrayList<>();
        for (Map.Entry<String, Change> file : incoming.entrySet()) {
            arrivals.place(
                            file.getKey(),
                            file.getValue().path(),
                            requireNonNull(file.getValue().after()))
                    .ifPresent(changes::add);
        }
        String summary = "import " + Words.count(changes.size(), "memory") + " from " + label;
        return new Result(new Plan(summary, changes, warnings), skipped);
    }

    private List<FileStat> list(Folder folder) throws IOException {
        // Of a store, only the memories are wanted; but of this store, all but them.
        boolean ownStore = folder.root().equals(store.root());
        boolean otherStore = !ownStore && Files.exists(folder.root().resolve(Layout.SETTINGS));
        List<String> leftOut =
                ownStore ? List.of(Layout.MEMORY, Layout.NOTES, Layout.DEVICES, Layout.SETTINGS) : List.of();
        Folder.Filter wanted = (path, directory) -> {
            String name = PathRules.fileName(path);
            if (leftOut.contains(path)) {
                return false;
            } else if (directory) {
                return !name.startsWith(".")
                        && !name.equals("node_modules")
                        && !folder.root().resolve(path).equals(store.root());
            }
            return !name.startsWith(".") || (PathRules.isMarkdown(name) && !name.startsWith("._"));
        };
        List<FileStat> files = folder.list(otherStore ? Layout.MEMORY : "", wanted, skipped::put);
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
}
