package dev.satchel.linked;

import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.files.FileStat;
import dev.satchel.files.PathRules;
import dev.satchel.git.Blob;
import dev.satchel.linked.FilePairs.Pair;
import dev.satchel.plan.Transaction;
import dev.satchel.store.Store;
import dev.satchel.toolkit.Overrides;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.eclipse.jgit.lib.ObjectId;

/** Syncs linked folders with the store in both directions, which is called carrying them. */
public final class Carrier {
    /** So many files gone at once, if they are also most of a folder, look like an accident. */
    private static final int MANY = 5;

    /** The previews of one carry are held to this, so that a vault of any size fits in memory. */
    private static final long PREVIEW_BYTES = 32L << 20;

    private record Options(String summary, Function<Difference, Take> choice, boolean dryRun, boolean hurried) {}

    private final Store store;
    private final Progress progress;
    private final Options options;
    private final Carried.Builder report = new Carried.Builder();
    private final PendingWrites pending;
    private final Overrides overrides;
    private final PairReader reader;
    private final Instant started = FileStat.now();
    private final List<SyncedState> states = new ArrayList<>();
    private final LinkedModes modes = new LinkedModes();
    private long previewed;

    /** Set when a file was skipped because another folder pair was about to write it. */
    private boolean again;

    private Carrier(Store store, Options options, Progress progress) throws IOException {
        this.store = store;
        this.progress = progress;
        this.options = options;
        pending = new PendingWrites(store, options.summary(), report, progress);
        overrides = Overrides.here(store);
        reader = new PairReader(store, overrides);
    }

    /** What differs, with nothing changed. */
    public static Carried drift(Store store, List<Link> links, Progress progress) throws IOException {
        return run(store, links, "", difference -> Take.SKIP, true, progress);
    }

    /** {@code summary} begins the journal's entries and the commit's subject. */
    public static Carried run(
            Store store,
            List<Link> links,
            String summary,
            Function<Difference, Take> choice,
            boolean dryRun,
            Progress progress)
            throws IOException {
        return run(store, links, new Options(summary, choice, dryRun, false), progress);
    }

    /** For an agent that is waiting: only the subfolders of its own project are searched for new files. */
    public static Carried hurry(Store store, List<Link> links, Progress progress) throws IOException {
        return run(store, links, new Options("carry", difference -> Take.HARMLESS, false, true), progress);
    }

    private static Carried run(Store store, List<Link> links, Options options, Progress progress) throws IOException {
        if (links.isEmpty()) {
            return Carried.NOTHING;
        }
        try (Transaction unused = Transaction.begin(store, progress)) {
            List<FolderPair> folderPairs = new LinkList(store).folderPairs(links);
            boolean shareFiles = links.stream().map(Link::folder).distinct().count() < links.size();
            Carried carried = Carried.NOTHING;
            // What one link puts into the store, another link of the same folder takes out in the next pass.
            for (int pass = 1; ; pass++) {
                Carrier carrier = new Carrier(store, options, progress);
                Carried last = carrier.carry(folderPairs);
                carried = last.after(carried);
                if (pass > links.size() || !(carrier.again || (shareFiles && last.changedStore()))) {
                    return carried;
                }
            }
        }
    }

    /** Records that an undo has written these files, so that what it took back neither returns nor spreads. */
    public static void undone(Store store, Collection<String> realPaths, Progress progress) throws IOException {
        LinkList list = new LinkList(store);
        try (Transaction unused = Transaction.begin(store, progress)) {
            PairReader reader = new PairReader(store, Overrides.here(store));
            for (FolderPair plain : list.folderPairs(list.all())) {
                SyncedState synced = new SyncedState(store, plain, "");
                FolderPair folders = plain.withNestedInstructions(store, synced, List.of());
                for (Pair pair : FilePairs.of(folders, store, List.of(), new ArrayList<>())) {
                    Path file = folders.root().resolve(pair.localName());
                    if (realPaths.contains(file.toString())
                            || realPaths.contains(PairReader.realPlace(file).toString())) {
                        Optional<PairContents> contents = reader.read(folders, pair, SyncedState.Entry.NONE);
                        contents.ifPresent(read -> synced.put(pair, read.view().here(), null, true));
                    }
                }
                synced.save();
            }
        }
    }

    private Carried carry(List<FolderPair> folderPairs) throws IOException {
        List<String> leftOut = new LinkList(store).leftOut(overrides, !options.dryRun(), report.warnings);
        for (FolderPair folders : folderPairs) {
            try {
                carry(folders, leftOut);
            } catch (AccessDeniedException e) {
                report.problems.add(SatchelException.from(e).getMessage() + " That link was passed over.");
            }
        }
        if (!options.dryRun()) {
            pending.write();
            modes.carry(store);
            for (SyncedState synced : states) {
                synced.save();
            }
        }
        return report.build();
    }

    private void carry(FolderPair plain, List<String> leftOut) throws IOException {
        ProjectGit git = plain.project() == null ? null : new ProjectGit(plain.project(), store.environment());
        Optional<String> mismatch =
                git == null ? Optional.empty() : git.whyNot(store, plain.link().name());
        String index = git == null || mismatch.isPresent() ? "" : git.indexStamp();
        String rules = plain.link().toJson() + " " + new TreeSet<>(plain.scopes()) + overrides.keys() + index;
        SyncedState synced = new SyncedState(store, plain, rules);
        if (git != null && mismatch.isEmpty() && git.isNew()) {
            synced.retain(List.of());
            if (!options.dryRun()) {
                synced.save();
                git.markAsKnown();
            }
        }
        Optional<String> absence = mismatch.or(() -> absence(plain, synced));
        if (absence.isPresent()) {
            report.warnings.add(plain.root() + " " + absence.get() + ", so its link was passed over.");
            return;
        }
        boolean searches =
                !options.hurried() || store.environment().workingDirectory().startsWith(plain.root());
        List<String> found = git != null && searches ? git.untrackedInstructions() : List.of();
        FolderPair folders = plain.withNestedInstructions(store, synced, found);
        List<Pair> pairs = FilePairs.of(folders, store, leftOut, report.warnings);
        List<Pair> changed = new ArrayList<>(pairs);
        changed.removeIf(synced::isUnchanged);
        // Deletions last, to know which of them are moves.
        changed.sort(Comparator.comparing((Pair pair) -> pair.stored() == null).thenComparing(Pair::key));
        if (git != null && !changed.isEmpty()) {
            Predicate<String> tracked = git.tracked();
            Predicate<Pair> isTracked = pair -> tracked.test(pair.localName());
            changed.stream().filter(isTracked).forEach(pair -> synced.put(pair, null, started, false));
            changed.removeIf(isTracked);
            if (!options.dryRun()) {
                git.exclude(changed.stream().map(Pair::localName).toList());
            }
        }
        String doubt = doubtAboutDeletions(changed, synced);
        Set<ObjectId> arrived = new HashSet<>();
        for (Pair pair : changed) {
            progress.pulse();
            carry(folders, pair, synced, doubt, arrived);
        }
        synced.retain(pairs);
        states.add(synced);
    }

    private void carry(FolderPair folders, Pair pair, SyncedState synced, String doubt, Set<ObjectId> arrived)
            throws IOException {
        PairContents contents;
        FileComparison comparison;
        Difference difference;
        Take take;
        FileComparison.Outcome outcome;
        try {
            contents = reader.read(folders, pair, synced.get(pair.key())).orElse(null);
            if (contents == null) {
                synced.put(pair, null, started, false);
                return;
            } else if (pending.touches(contents)) {
                again = true;
                return;
            }
            if (!contents.view().deviceKeys().isEmpty()) {
                report.deviceKeys.put(contents.path(), contents.view().deviceKeys());
            }
            comparison = new FileComparison(contents, synced.base(pair.key(), contents.view()), store.device());
            if (comparison.isInSync()) {
                modes.add(contents, synced);
                synced.put(pair, contents.stored() == null ? null : comparison.common(), started, false);
                return;
            }
            difference = bounded(comparison.describe(doubt, arrived));
            take = options.choice().apply(difference);
            outcome = comparison.take(take, difference, doubt).orElse(null);
            if (outcome != null && outcome.outside() != null) {
                PairReader.requireWritable(contents);
            }
        } catch (NoSuchFileException deletedJustNow) {
            return;
        } catch (SatchelException | AccessDeniedException e) {
            SatchelException cause = SatchelException.of(e);
            report.problems.add(cause.getMessage() + " " + cause.hint());
            return;
        }
        (outcome != null && outcome.settled() ? report.done : report.left).add(difference);
        byte[] incoming = contents.view().stored();
        if (contents.local() == null && incoming != null && difference.waits() == Difference.Wait.NOTHING) {
            arrived.add(Blob.idOf(incoming));
        }
        if (outcome != null && !options.dryRun()) {
            if (comparison.keepsBoth(take) && !outcome.inStore().isEmpty()) {
                report.conflicts.add(contents.path());
            }
            pending.add(synced, contents, comparison, outcome);
            if (outcome.settled()) {
                modes.add(contents, synced);
            }
        }
    }

    /** A whole folder that has gone, on either side, is no deletion to pass on. */
    private Optional<String> absence(FolderPair folders, SyncedState synced) {
        Link link = folders.link();
        long shared = synced.size();
        // Git keeps no empty folder, so one may go with its only file. A project's always has project.json.
        boolean expected = shared > (link.kind() == Link.Kind.PROJECT ? 0 : 1);
        if (expected && !Files.isDirectory(store.root().resolve(link.folder()))) {
            return Optional.of("has lost " + link.folder() + " in the store (`satchel link` fills it again)");
        }
        String[] names = folders.root().toFile().list();
        boolean empty = names == null || names.length == 0;
        return shared > 0 && empty ? Optional.of("is missing or empty") : Optional.empty();
    }

    private static String doubtAboutDeletions(List<Pair> changed, SyncedState synced) {
        Set<String> newNames = changed.stream()
                .filter(pair -> pair.stored() == null)
                .map(pair -> PathRules.fileName(pair.localName()))
                .collect(Collectors.toSet());
        long gone = changed.stream()
                .filter(pair -> pair.local() == null && synced.get(pair.key()).base() != null)
                .filter(pair -> !newNames.contains(PathRules.fileName(pair.localName())))
                .count();
        boolean most = gone > 0
                && ((gone == synced.size() && newNames.isEmpty()) || (gone >= MANY && gone * 2 > synced.size()));
        return most
                ? "most of the linked files are gone from this device at once (taking the store's brings them back)"
                : "";
    }

    private Difference bounded(Difference whole) {
        previewed += PendingWrites.sizeOf(whole.preview());
        return previewed <= PREVIEW_BYTES ? whole : whole.withoutPreview();
    }
}
