package dev.satchel.transfer;

import static java.util.Objects.requireNonNull;

import dev.satchel.base.SatchelException;
import dev.satchel.crypt.CryptKey;
import dev.satchel.edit.Draft;
import dev.satchel.edit.Moves;
import dev.satchel.files.FileStat;
import dev.satchel.files.PathRules;
import dev.satchel.gate.Gate;
import dev.satchel.history.ImportLog;
import dev.satchel.internal.scope.Metadata;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Memory;
import dev.satchel.plan.Change;
import dev.satchel.plan.Plan;
import dev.satchel.store.Store;
import dev.satchel.text.Text;
import dev.satchel.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Matches a captured source with one target, and turns the difference into that target's plan. */
final class CopyPlanner {
    private final Copy copy;
    private final Copy.Options options;
    private final Store target;
    private final Capture capture;
    private final Draft draft;
    private final Map<String, byte[]> ours = new TreeMap<>();
    private final Map<String, byte[]> theirs = new TreeMap<>();
    /** The target's path for each of the source's files that it has. */
    private final Map<String, String> matches = new TreeMap<>();

    private final Map<Copy.Fate, List<String>> fates = new EnumMap<>(Copy.Fate.class);
    private final Map<String, String> skipped = new TreeMap<>();

    CopyPlanner(Copy copy, Copy.Options options, Store target) throws IOException {
        this.copy = copy;
        this.options = options;
        this.target = target;
        this.capture = new Capture(target);
        this.draft = new Draft(target);
    }

    Copy.Difference compare() throws IOException {
        readBothSides();
        List<String> extra = matchRenames();
        Map<String, String> renames = new TreeMap<>(matches);
        renames.entrySet().removeIf(match -> match.getKey().equals(match.getValue()));
        if (options.update()) {
            takeNewNames(renames);
        }
        LinkRewriter relinking =
                new LinkRewriter(options.update() ? Map.of() : renames, copy.sourcePaths(), ours, theirs);
        Map<String, byte[]> written = new TreeMap<>();
        List<Change> created = new ArrayList<>();
        for (Map.Entry<String, byte[]> file : ours.entrySet()) {
            String path = file.getKey();
            String match = matches.get(path);
            if (match == null) {
                byte[] bytes = relinking.mend(path, file.getValue());
                created.add(new Change(path, null, null, bytes, copy.file(path).executable()));
                written.put(path, bytes);
                note(Copy.Fate.CREATED, path);
            } else if (options.update()) {
                boolean same = sameText(file.getValue(), requireNonNull(theirs.get(match)));
                draft.write(match, same ? theirs.get(match) : file.getValue());
                note(renames.containsKey(path) ? Copy.Fate.RENAMED : same ? Copy.Fate.SAME : Copy.Fate.UPDATED, path);
                if (!same) {
                    written.put(path, file.getValue());
                }
            } else {
                boolean same = !renames.containsKey(path)
                        && sameText(relinking.mend(path, file.getValue()), requireNonNull(theirs.get(match)));
                note(same ? Copy.Fate.SAME : Copy.Fate.DIFFERS, path);
            }
        }
        remove(extra);
        return new Copy.Difference(finish(created, written), fates, renames, skipped);
    }

    private void readBothSides() throws IOException {
        for (FileStat file : capture.list(options.selection().widened())) {
            byte[] bytes = target.folder().readIfAtMost(file, Gate.HARD_LIMIT_BYTES);
            if (bytes != null && Copy.isCopied(file.path())) {
                theirs.put(file.path(), bytes);
            }
        }
        Map<String, String> byFold = new HashMap<>();
        theirs.keySet().forEach(path -> byFold.put(PathRules.fold(path), path));
        for (Capture.File file : copy.files()) {
            String path = file.path();
            String match = theirs.containsKey(path) ? path : byFold.get(PathRules.fold(path));
            if (file.encrypted() && !capture.filters().isEncrypted(path)) {
                skipped.put(path, "it is encrypted here, and " + target.name() + " would not encrypt it");
            } else if (match != null && CryptKey.isCiphertext(requireNonNull(theirs.get(match)))) {
                skipped.put(path, "this device has no key for the file that " + target.name() + " has");
            } else if (match != null && areOfTwoProjects(path, file.bytes(), requireNonNull(theirs.get(match)))) {
                skipped.put(path, target.name() + " has another project's memory there");
            } else if (match == null && isInTheWay(path)) {
                skipped.put(path, "a link, a folder or another file is in its way");
            } else if (match != null
                    && !match.equals(path)
                    && copy.sourcePaths().contains(match)) {
                skipped.put(path, "its name differs from " + match + " in letter case only");
            } else {
                ours.put(path, file.bytes());
                if (match != null) {
                    matches.put(path, match);
                }
            }
        }
    }

    private static boolean areOfTwoProjects(String path, byte[] one, byte[] other) {
        return Layout.isMemory(path)
                && !Metadata.of(Memory.parse(path, one))
                        .project()
                        .overlaps(Metadata.of(Memory.parse(path, other)).project());
    }

    private boolean isInTheWay(String path) {
        return !target.folder().hasRoomFor(path) || Files.exists(target.folder().resolve(path));
    }

    /** Returns the files that only the target has. */
    private List<String> matchRenames() throws IOException {
        Map<String, byte[]> unmatched = new TreeMap<>(ours);
        unmatched.keySet().removeAll(matches.keySet());
        // A file that the source has, but that was held back or not chosen, is neither renamed nor gone.
        Set<String> known = copy.sourcePaths().stream().map(PathRules::fold).collect(Collectors.toSet());
        Map<String, byte[]> free = new TreeMap<>(theirs);
        free.entrySet()
                .removeIf(file ->
                        known.contains(PathRules.fold(file.getKey())) || CryptKey.isCiphertext(file.getValue()));
        CopyMatcher matching =
                new CopyMatcher(unmatched, free, unmatched.isEmpty() || free.isEmpty() ? Set.of() : copy.formerPaths());
        for (String path : matching.doubts().keySet()) {
            consult(matching, path);
        }
        List<String> doubts = matching.doubts().entrySet().stream()
                .map(doubt -> doubt.getKey() + " (like " + doubt.getValue().get(0) + ")")
                .toList();
        if (!doubts.isEmpty()) {
            draft.warn(
                    "Taken as new, though " + target.name() + " has something alike: " + Words.some(doubts, 3) + ".");
        }
        matches.putAll(matching.pairs());
        matching.pairs().values().forEach(free::remove);
        return free.keySet().stream().filter(options.selection()::holds).toList();
    }

    private void consult(CopyMatcher matching, String path) throws IOException {
        if (copy.file(path).encrypted()) {
            return;
        }
        Map<String, String> texts = new LinkedHashMap<>();
        for (String candidate : matching.candidates(path)) {
            if (!capture.filters().isEncrypted(candidate)) {
                Text text = Text.decode(requireNonNull(theirs.get(candidate)));
                texts.put(candidate, capture.gate().mask(text.content()));
            }
        }
        if (!texts.isEmpty()) {
            options.advisor()
                    .sameAs(path, copy.masked(path), texts)
                    .filter(texts::containsKey)
                    .ifPresent(match -> matching.pair(path, match));
        }
    }

    /** Moves the target's files to the source's names, and mends the target's own links to them. */
    private void takeNewNames(Map<String, String> renames) throws IOException {
        if (renames.isEmpty()) {
            return;
        }
        Map<String, String> moves = new TreeMap<>();
        renames.forEach((source, old) -> moves.put(old, source));
        Moves.relocate(target, draft, moves);
        LinkRewriter relinking = new LinkRewriter(moves, draft.files(), theirs, ours);
        for (FileStat file : capture.list(Selection.ALL_CONTENT)) {
            String path = file.path();
            boolean linking = PathRules.isMarkdown(path) && !path.equals(Layout.INDEX) && !moves.containsKey(path);
            byte[] bytes = linking ? target.folder().readIfAtMost(file, Layout.MAX_FILE_BYTES) : null;
            if (bytes != null) {
                draft.write(path, relinking.mend(path, bytes));
            }
        }
    }

    private void remove(List<String> extra) throws IOException {
        if (options.delete() && !extra.isEmpty()) {
            long chosen =
                    theirs.keySet().stream().filter(options.selection()::holds).count();
            boolean most = copy.files().isEmpty() || (extra.size() >= 5 && extra.size() * 2L > chosen);
            if (most && !options.confirmed()) {
                throw SatchelException.failed(
                        "That would delete " + extra.size() + " of the " + chosen + " files that " + target.name()
                                + " has in " + options.selection() + ".",
                        "`--dry-run` lists them, and `--yes` deletes them.");
            }
        }
        for (String path : extra) {
            if (options.delete()) {
                draft.write(path, null);
            }
            note(options.delete() ? Copy.Fate.DELETED : Copy.Fate.EXTRA, path);
        }
    }

    private Plan finish(List<Change> created, Map<String, byte[]> written) throws IOException {
        List<Change> changes = new ArrayList<>(draft.plan("").changes());
        changes.addAll(created);
        Set<String> after = new HashSet<>(draft.files());
        changes.forEach(change -> after.remove(change.source()));
        changes.stream().filter(change -> change.after() != null).forEach(change -> after.add(change.path()));
        List<String> dangling = LinkRewriter.dangling(written, copy.sourcePaths(), after);
        if (!dangling.isEmpty()) {
            draft.warn("These links lead to files that " + target.name() + " does not have: " + Words.some(dangling, 3)
                    + ".");
        }
        List<String> revived = copy.supersededOnlyInSource(
                written.keySet(), path -> after.contains(path) || matches.containsKey(path));
        if (!revived.isEmpty()) {
            draft.warn("These are superseded here, but " + target.name()
                    + " lacks what replaces them, and will take them as current: " + Words.some(revived, 3) + ".");
        }
        String summary = "copy " + Words.count(changes.size(), "file") + " from another store";
        List<ImportLog.Entry> dates = new ArrayList<>();
        for (Change change : created) {
            if (!Selection.TOOLKIT.holds(change.path())) {
                dates.add(new ImportLog.Entry("", copy.changed(change.path()), change.path()));
            }
        }
        changes.addAll(ImportLog.record(target, "copy", dates));
        return new Plan(summary, changes, draft.plan("").warnings());
    }

    private void note(Copy.Fate fate, String path) {
        fates.computeIfAbsent(fate, key -> new ArrayList<>()).add(path);
    }

    /** Another line end or encoding is no difference. */
    private static boolean sameText(byte[] one, byte[] other) {
        if (Arrays.equals(one, other)) {
            return true;
        }
        boolean bothText = !Text.isBinary(one) && !Text.isBinary(other);
        return bothText
                && Text.decode(one).normalized().equals(Text.decode(other).normalized());
    }
}
