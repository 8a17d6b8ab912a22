package dev.satchel.history;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.satchel.commit.WorkTree;
import dev.satchel.filter.Filters;
import dev.satchel.git.Blob;
import dev.satchel.git.Delta;
import dev.satchel.git.GitIndex;
import dev.satchel.git.Origin;
import dev.satchel.git.Repo;
import dev.satchel.memory.Layout;
import dev.satchel.plan.Change;
import dev.satchel.store.Store;
import dev.satchel.sync.Renames;
import dev.satchel.text.Text;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.eclipse.jgit.diff.DiffFormatter;
import org.eclipse.jgit.diff.HistogramDiff;
import org.eclipse.jgit.diff.RawText;
import org.eclipse.jgit.diff.RawTextComparator;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/** Differences as people read them: decrypted, decoded, and with secrets masked. */
public final class Diffs {
    private static final int BYTES_FOR_A_LINE = 45;

    private Diffs() {}

    /** Between two commits, with moved files shown as moves. */
    public static List<Change> between(Store store, @Nullable ObjectId from, ObjectId to) throws IOException {
        Repo repo = store.git();
        Filters filters = new Filters(store);
        Map<String, Delta> deltas = new TreeMap<>();
        for (Delta delta : repo.diff(from, to)) {
            Blob blob = requireNonNullElse(delta.after(), delta.before());
            if (WorkTree.whyNotUnpacked(repo, delta.path(), blob).isEmpty()) {
                deltas.put(delta.path(), delta);
            }
        }
        Renames renames = new Renames(repo, filters, List.copyOf(deltas.values()));
        Map<String, Delta> sources = new HashMap<>();
        for (Delta delta : List.copyOf(deltas.values())) {
            String target = renames.known(delta.path());
            if (target != null) {
                sources.put(target, delta);
                deltas.remove(delta.path());
            }
        }
        List<Change> changes = new ArrayList<>();
        for (Delta delta : deltas.values()) {
            Delta source = sources.getOrDefault(delta.path(), delta);
            String oldPath = source.path().equals(delta.path()) ? null : source.path();
            byte[] before = filters.plain(source.path(), source.before());
            changes.add(new Change(delta.path(), oldPath, before, filters.plain(delta.path(), delta.after()), false));
        }
        return changes;
    }

    /** From a commit to the files as they are now. With null, from what was last synced. */
    public static List<Change> since(Store store, @Nullable ObjectId commit) throws IOException {
        Repo repo = store.git();
        Filters filters = new Filters(store);
        Origin origin = store.origin();
        ObjectId synced = origin.url().isEmpty() ? repo.head() : repo.mergeBase(repo.head(), origin.fetched());
        ObjectId from = commit == null ? synced : commit;
        WorkTree workTree = WorkTree.scan(store, filters, GitIndex.read(repo), null);
        Set<String> paths = new TreeSet<>(workTree.deleted());
        workTree.changed().stream()
                .filter(file -> file.size() <= Layout.MAX_FILE_BYTES)
                .forEach(file -> paths.add(file.path()));
        repo.diff(from, repo.head()).forEach(delta -> paths.add(delta.path()));
        List<Change> changes = new ArrayList<>();
        for (String path : paths) {
            Blob old = repo.files(from).get(path);
            if (old == null || WorkTree.whyNotUnpacked(repo, path, old).isEmpty()) {
                changes.add(
                        Change.of(path, filters.plain(path, old), store.folder().read(path)));
            }
        }
        changes.removeIf(Change::changesNothing);
        return changes;
    }

    /** The hunks of a unified diff. Each side is masked whole first, since a hunk may show only part of a secret. */
    public static String unified(Change change, UnaryOperator<String> mask) throws IOException {
        byte[] before = requireNonNullElse(change.before(), new byte[0]);
        byte[] after = requireNonNullElse(change.after(), new byte[0]);
        if (Text.isBinary(before) || Text.isBinary(after)) {
            return "Binary or encrypted; not shown.\n";
        } else if (lines(before) + lines(after) > Runtime.getRuntime().maxMemory() / BYTES_FOR_A_LINE) {
            return "Too many lines to compare in this much memory; not shown.\n";
        }
        RawText old = new RawText(mask.apply(Text.decode(before).normalized()).getBytes(UTF_8));
        RawText now = new RawText(mask.apply(Text.decode(after).normalized()).getBytes(UTF_8));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (DiffFormatter formatter = new DiffFormatter(out)) {
            formatter.format(new HistogramDiff().diff(RawTextComparator.DEFAULT, old, now), old, now);
        }
        return out.toString(UTF_8);
    }

    private static long lines(byte[] text) {
        return IntStream.range(0, text.length).filter(at -> text[at] == '\n').count();
    }
}
