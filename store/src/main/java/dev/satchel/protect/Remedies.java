package dev.satchel.protect;

import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.edit.Draft;
import dev.satchel.files.FileStat;
import dev.satchel.files.PathRules;
import dev.satchel.gate.Finding;
import dev.satchel.gate.Gate;
import dev.satchel.gate.Hold;
import dev.satchel.internal.privacy.PrivateSources;
import dev.satchel.plan.Plan;
import dev.satchel.store.LocalState;
import dev.satchel.store.Store;
import dev.satchel.sync.Status;
import dev.satchel.text.Text;
import dev.satchel.text.Words;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The two answers to a finding: take the value out, or let it through. */
public final class Remedies {
    private static final int SHORTEST_ID = 4;

    private Remedies() {}

    /** Something that an id stands for, in words. */
    public record Allowance(String id, String path, String what) {}

    /** Replaces the secrets in one file, or with null in every file that has a finding. */
    public static Plan redact(Store store, @Nullable String path, Progress progress) throws IOException {
        Gate gate = new Gate(store);
        Draft draft = new Draft(store);
        Set<String> paths = new TreeSet<>();
        for (Finding finding :
                Scan.store(store, path == null ? "" : path, progress).findings()) {
            if (finding.line() == 0) {
                draft.warn("The name of " + finding.path() + " looks like " + finding.title() + ". Rename the file.");
            } else {
                paths.add(finding.path());
            }
        }
        for (String file : paths) {
            FileStat stat = store.folder().stat(file).orElse(null);
            byte[] bytes = stat != null && stat.size() <= Gate.HARD_LIMIT_BYTES ? draft.read(file) : null;
            if (bytes == null || Text.isBinary(bytes)) {
                draft.warn(file + " is binary or very large, and redacting would damage it. Remove it, or allow it.");
            } else {
                draft.write(file, gate.redact(file, bytes));
            }
        }
        List<String> names = paths.stream().map(PathRules::stem).toList();
        return draft.plan("redact " + Words.some(names, 3));
    }

    /** The finding or held-back file whose id begins with {@code id}. */
    public static Allowance find(Store store, String id, Progress progress) throws IOException {
        Map<String, Allowance> matches = new TreeMap<>();
        Consumer<Finding> offer = f -> matches.put(f.id(), new Allowance(f.id(), f.path(), f.describe()));
        for (Hold hold : Status.of(store, false, progress).holds()) {
            matches.put(hold.id(), new Allowance(hold.id(), hold.path(), hold.reason()));
            hold.findings().forEach(offer);
        }
        String prefix = id.toLowerCase(Locale.ROOT);
        Predicate<String> other = key -> prefix.length() < SHORTEST_ID || !key.startsWith(prefix);
        if (matches.keySet().stream().allMatch(other)) {
            Scan.store(store, "", progress).findings().forEach(offer);
            HistoryScan.run(store, progress).forEach(leak -> offer.accept(leak.finding()));
        }
        matches.keySet().removeIf(other);
        if (matches.size() != 1) {
            throw SatchelException.failed(
                    matches.isEmpty() ? "No finding has that id." : "Several findings begin with that id.",
                    "`satchel scan` and `satchel status` show the ids. They differ from device to device.");
        }
        return matches.values().iterator().next();
    }

    public static void allow(Store store, Allowance allowance) throws IOException {
        Optional<FileStat> file = store.folder().stat(allowance.path());
        byte[] bytes = file.isPresent() ? store.folder().readIfAtMost(file.get(), Gate.HARD_LIMIT_BYTES) : null;
        Optional<Hold> hold =
                bytes == null ? Optional.empty() : new Gate(store).inspectForPrivateText(allowance.path(), bytes, null);
        if (hold.filter(found -> found.id().equals(allowance.id())).isPresent()) {
            // The allowance is for the text, so it outlives an edit and covers the file's line in MEMORY.md.
            PrivateSources.release(store, List.of(allowance.path()), allowance.id());
        }
        store.state().addAll(LocalState.ALLOWED, List.of(allowance.id()));
    }

    /** Withdraws the allowances whose ids begin so, and says how many there were. */
    public static int revoke(Store store, String id, boolean dryRun) throws IOException {
        List<String> ids = store.state().list(LocalState.ALLOWED).stream()
                .filter(allowed -> id.length() >= SHORTEST_ID && allowed.startsWith(id.toLowerCase(Locale.ROOT)))
                .toList();
        if (ids.isEmpty()) {
            throw SatchelException.failed(
                    "No allowance on this device has that id.", "Give the id that `satchel allow` was given.");
        }
        store.state().removeAll(LocalState.ALLOWED, dryRun ? List.of() : ids);
        return ids.size();
    }
}
