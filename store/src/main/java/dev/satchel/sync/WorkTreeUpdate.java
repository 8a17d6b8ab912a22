package dev.satchel.sync;

import dev.satchel.commit.Unwritten;
import dev.satchel.commit.WorkTree;
import dev.satchel.crypt.CryptKey;
import dev.satchel.files.ConflictCopy;
import dev.satchel.files.PathRules;
import dev.satchel.files.PrivateFiles;
import dev.satchel.filter.Filters;
import dev.satchel.git.Blob;
import dev.satchel.git.Delta;
import dev.satchel.merge.Conflicts;
import dev.satchel.plan.Change;
import dev.satchel.plan.ChangeStream;
import dev.satchel.plan.Transaction;
import dev.satchel.plan.Written;
import dev.satchel.store.LocalState;
import dev.satchel.store.Store;
import dev.satchel.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Brings the files on disk from one commit to another. */
final class WorkTreeUpdate {
    private static final int PAIRS_COMPARED = 2500;

    private final Transaction transaction;
    private final Store store;
    private final Filters filters;
    private final List<String> warnings = new ArrayList<>();
    private final List<String> conflicted = new ArrayList<>();
    private final List<String> unopened = new ArrayList<>();

    WorkTreeUpdate(Transaction transaction, Filters filters) {
        this.transaction = transaction;
        this.store = transaction.store();
        this.filters = filters;
    }

    /** {@code moved} are renames that the merge already knows of. */
    Written run(Transaction.HeadMove move, List<Delta> all, Map<String, String> moved) throws IOException {
        List<Delta> deltas = new ArrayList<>();
        for (Delta delta : all) {
            String path = delta.path();
            deltas.add(new Delta(path, unpackable(path, delta.before(), false), unpackable(path, delta.after(), true)));
        }
        deltas.removeIf(delta -> delta.before() == null && delta.after() == null);
        List<Delta> blocked = new ArrayList<>(deltas);
        blocked.removeIf(delta -> !Unwritten.isBehindLink(store, delta.path()));
        Unwritten.remember(store, blocked);
        Map<String, Delta> sources = sources(move, deltas, moved);
        Set<String> followed = sources.values().stream().map(Delta::path).collect(Collectors.toSet());
        Map<String, String> held = heldMoves(deltas);
        sources.forEach((target, source) -> {
            if (held.containsKey(source.path())) {
                warnings.add(source.path() + " was moved to " + held.get(source.path()) + " here, and to " + target
                        + " on another device. Both are kept.");
            }
        });
        deltas.removeIf(delta -> followed.contains(delta.path()));
        // Deletions and moves first: a file may be making way for a folder of its name.
        deltas.sort(
                Comparator.comparing(delta -> delta.after() == null ? 0 : sources.containsKey(delta.path()) ? 1 : 2));
        transaction.progress().begin("Receiving", deltas.size());
        ChangeStream changes = sink -> {
            for (Delta delta : deltas) {
                Change change = change(delta, sources.get(delta.path()));
                String heldAt = held.get(delta.path());
                sink.accept(heldAt == null ? change : redirected(change, heldAt));
            }
            store.state().addAll(LocalState.CONFLICTS, conflicted);
        };
        Written written = transaction.write(changes, move);
        if (!unopened.isEmpty()) {
            warnings.add("Arrived under another key, or outside every encrypted folder, and cannot be opened: "
                    + Words.some(unopened, 3) + ". See \"Two keys\" in docs/security.md.");
        }
        warnings.addAll(written.warnings());
        return new Written(written.conflicts(), warnings);
    }

    /** Where those files are that were moved here, and that git still has in the old place as the new is held back. */
    private Map<String, String> heldMoves(List<Delta> deltas) throws IOException {
        Set<String> changed = deltas.stream().map(Delta::path).collect(Collectors.toSet());
        Map<String, String> held = new HashMap<>();
        for (String move : store.state().list(LocalState.HELD_MOVES)) {
            int end = move.indexOf('\n');
            String from = move.substring(0, Math.max(0, end));
            String to = move.substring(end + 1);
            if (changed.contains(from)
                    && !changed.contains(to)
                    && store.folder().stat(from).isEmpty()
                    && store.folder().stat(to).isPresent()) {
                held.put(from, to);
            }
        }
        return held;
    }

    /** An edit is merged into the moved file. Written to the old place, it would make two files of one. */
    private Change redirected(Change change, String heldAt) {
        byte[] after = change.after();
        if (change.before() == null || after == null || CryptKey.isCiphertext(after)) {
            return change;
        }
        if (conflicted.remove(change.path())) {
            conflicted.add(heldAt);
        }
        warnings.add("An edit to " + change.path() + " went into " + heldAt + ", where that file is on this device.");
        return new Change(heldAt, null, change.before(), after, change.executable());
    }

    /** For each new path that is a moved file, the deletion that it comes from. */
    private Map<String, Delta> sources(Transaction.HeadMove move, List<Delta> deltas, Map<String, String> moved)
            throws IOException {
        Renames renames = new Renames(store.git(), filters, deltas);
        Set<String> added = deltas.stream()
                .filter(delta -> delta.before() == null)
                .map(Delta::path)
                .collect(Collectors.toSet());
        SideHistory history = new SideHistory(store.git(), filters, move.to(), move.from());
        // A file that is clean now may be edited before it is moved, so all are followed unless that would be slow.
        long removed = deltas.stream().filter(delta -> delta.after() == null).count();
        boolean few = added.size() * removed <= PAIRS_COMPARED;
        Map<String, Delta> sources = new HashMap<>();
        for (Delta delta : deltas) {
            Blob old = delta.before();
            if (old == null || delta.after() != null) {
                continue;
            }
            String path = delta.path();
            String target = moved.getOrDefault(path, renames.known(path));
            if (target == null
                    && !added.isEmpty()
                    && (few || !Arrays.equals(store.folder().read(path), filters.plain(path, old)))) {
                target = renames.follow(path, old, history);
            }
            if (target != null
                    && added.contains(target)
                    && !Unwritten.isBehindLink(store, target)
                    && !target.startsWith(path + "/")
                    && (filters.isEncrypted(target) || !filters.isEncrypted(path))) {
                sources.putIfAbsent(target, delta);
            }
        }
        return sources;
    }

    private Change change(Delta delta, @Nullable Delta source) throws IOException {
        String path = delta.path();
        byte[] before =
                source == null ? filters.plain(path, delta.before()) : filters.plain(source.path(), source.before());
        byte[] after = filters.plain(path, delta.after());
        if (after != null
                && (Conflicts.mayHold(after) || ConflictCopy.originalOf(path).isPresent())) {
            conflicted.add(path);
        }
        if (delta.before() == null) {
            PathRules.portabilityWarning(path).ifPresent(warnings::add);
        }
        if (after != null
                && CryptKey.isCiphertext(after)
                && filters.refusal(path).isEmpty()) {
            unopened.add(path);
        }
        boolean executable = delta.after() != null && delta.after().isExecutable();
        Delta old = source == null ? delta : source;
        // At once: if the rest is never written, this device only seems to have made the same change.
        if (old.before() != null
                && after != null
                && old.before().isExecutable() != executable
                && store.folder().stat(old.path()).isPresent()) {
            PrivateFiles.setExecutable(store.folder().resolve(old.path()), executable);
        }
        return new Change(path, source == null ? null : source.path(), before, after, executable);
    }

    private @Nullable Blob unpackable(String path, @Nullable Blob blob, boolean tell) throws IOException {
        Optional<String> why = blob == null ? Optional.empty() : WorkTree.whyNotUnpacked(store.git(), path, blob);
        if (tell) {
            why.ifPresent(reason -> warnings.add(path + " stays in git and is not unpacked here: " + reason + "."));
        }
        return why.isPresent() ? null : blob;
    }
}
