package dev.satchel.history;

import static java.util.Objects.requireNonNull;

import dev.satchel.base.SatchelException;
import dev.satchel.edit.Lookup;
import dev.satchel.filter.Filters;
import dev.satchel.git.CommitLabel;
import dev.satchel.git.Delta;
import dev.satchel.git.Repo;
import dev.satchel.plan.Change;
import dev.satchel.store.Store;
import dev.satchel.sync.Renames;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eclipse.jgit.errors.AmbiguousObjectException;
import org.eclipse.jgit.errors.IncorrectObjectTypeException;
import org.eclipse.jgit.errors.MissingObjectException;
import org.eclipse.jgit.errors.RevisionSyntaxException;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.revwalk.RevCommit;
import org.jspecify.annotations.Nullable;

/** The store's commits, newest first. */
public final class Log {
    private Log() {}

    /** A commit, with what it changed: everything, or for one file's log just that file under its name at the time. */
    public record Entry(ObjectId commit, CommitLabel label, List<Delta> deltas) {}

    /** With a path, follows that file back through renames and tier moves. */
    public static List<Entry> of(Store store, @Nullable String path, int limit) throws IOException {
        Repo repo = store.git();
        Filters filters = new Filters(store);
        Set<String> names = new HashSet<>(path == null ? Set.of() : Set.of(path));
        List<Entry> entries = new ArrayList<>();
        List<RevCommit> commits = repo.commitsSince(repo.head(), List.of());
        for (int i = commits.size() - 1; i >= 0 && entries.size() < limit; i--) {
            RevCommit commit = commits.get(i);
            if (path != null && !repo.touches(commit, names)) {
                continue;
            }
            List<Delta> all = repo.introducedBy(commit);
            List<Delta> deltas = new ArrayList<>(all);
            deltas.removeIf(delta -> path != null && !names.contains(delta.path()));
            if (!deltas.isEmpty()) {
                entries.add(new Entry(commit.copy(), CommitLabel.of(commit), deltas));
            }
            if (path != null && deltas.stream().anyMatch(delta -> delta.before() == null)) {
                Renames renames = new Renames(repo, filters, all);
                for (Delta delta : all) {
                    if (delta.after() == null
                            && names.contains(renames.find(delta.path(), requireNonNull(delta.before())))) {
                        names.add(delta.path());
                    }
                }
            }
        }
        return entries;
    }

    /** The file that a name means, now or, if it is gone, when it was last deleted. */
    public static Optional<String> pathOf(Store store, String name) throws IOException {
        Optional<String> present = Lookup.find(store, name);
        return present.isPresent() ? present : new Forgotten(store, name).find().map(Change::path);
    }

    /** A commit by its id, or by any other name that git knows. */
    public static ObjectId revision(Store store, String name) throws IOException {
        try {
            ObjectId id = store.git().jgit().resolve(name + "^{commit}");
            if (id != null) {
                return id;
            }
        } catch (RevisionSyntaxException
                | AmbiguousObjectException
                | MissingObjectException
                | IncorrectObjectTypeException e) {
            // The advice is the same.
        }
        throw SatchelException.failed(
                "`" + name + "` is not one commit of this store.", "`satchel log` shows their ids.");
    }
}
