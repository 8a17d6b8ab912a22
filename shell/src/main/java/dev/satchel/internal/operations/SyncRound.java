package dev.satchel.internal.operations;

import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.command.Failures;
import dev.satchel.history.Dates;
import dev.satchel.internal.recall.ToolFilter;
import dev.satchel.internal.scope.MetadataCache;
import dev.satchel.linked.Carried;
import dev.satchel.protect.PushGuard;
import dev.satchel.round.Errand;
import dev.satchel.round.LinkedSync;
import dev.satchel.round.Round;
import dev.satchel.store.LocalState;
import dev.satchel.store.Store;
import dev.satchel.sync.QuickSync;
import dev.satchel.sync.Sync;
import dev.satchel.sync.SyncOptions;
import dev.satchel.sync.SyncOutcome;
import dev.satchel.sync.SyncReport;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * One sync with every step around it. They are, in order: check the hook that guards a plain {@code git push}, carry
 * the links, exchange with the remote, carry the links again, rewrite the briefings in agents' instruction files, save
 * the {@link LastSync}, sync the team and conversation remotes, and update the index.
 *
 * <p>Callers differ only in how long they can wait, and in whether anyone reads the result. Warnings that nobody reads
 * wait as notices for the next briefing or {@code satchel sync}.
 *
 * @param warnings of the steps around the exchange; the report and the links have their own
 *
 * @param notices news that was waiting, and that the caller must now show
 */
public record SyncRound(SyncReport report, Carried links, List<String> warnings, List<String> notices) {

    /** What the sync with the teams and with the conversations did, by those names, and why the index is behind. */
    public record Finished(Map<String, Errand.Done> otherRemotes, List<String> warnings) {}

    /**
     * For a person, who is shown this before the slow steps of {@link #finishAttended}. {@code confirms} asks them about a remote that
     * holds another store, or a change that deletes most of this one.
     */
    public static SyncRound attended(Context context, SyncOptions options, Predicate<SyncOutcome> confirms)
            throws IOException {
        Store store = context.store();
        SyncRound round = memories(context, false, options.deletions() == SyncOptions.Deletions.CONFIRM, () -> {
            SyncReport report = exchange(store, options, context.progress());
            if (confirms.test(report.outcome())) {
                SyncOptions confirmed = new SyncOptions(
                        options.send(), SyncOptions.Deletions.CONFIRM, options.rejoin(), options.patience());
                return exchange(store, confirmed, context.progress()).after(report);
            }
            return report;
        });
        return round.takeNotices(store);
    }

    /** For a person whose {@code init} has just made the exchange. */
    public static SyncRound attendedAfter(Context context, SyncReport report) throws IOException {
        LastSync.after(context.store(), report, Carried.NOTHING).save(context.store());
        return new SyncRound(report, Carried.NOTHING, List.of(), List.of()).takeNotices(context.store());
    }

    public Finished finishAttended(Context context, boolean sends) {
        return finish(context, Round.errands(context.store(), sends, context.progress()));
    }

    /** For {@code init}, which syncs with no other remote. */
    public Finished finishIndex(Context context) {
        ToolFilter.renew(context.store());
        return finish(context, Map.of());
    }

    private Finished finish(Context context, Map<String, Errand.Done> others) {
        boolean arrived =
                !report.received().isEmpty() || others.values().stream().anyMatch(Errand.Done::broughtMemories);
        if (others.values().stream().anyMatch(Errand.Done::broughtMemories)) {
            ToolFilter.renew(context.store());
        }
        List<String> problems = new ArrayList<>(arrived ? updateIndex(context) : List.of());
        if (DerivedText.isRemovedBy(report.received()) || DerivedText.isRemovedBy(report.committed())) {
            problems.addAll(DerivedText.clearCache(context));
        }
        return new Finished(others, problems);
    }

    /** For a background process or thread. */
    public static void unattended(Context context, SyncOptions options) throws IOException {
        memories(context, false, false, () -> exchange(context.store(), options, context.progress()))
                .leaveWarnings(context.store());
        finishUnattended(context);
    }

    /**
     * An unattended round up to the {@link LastSync}, which skips the exchange if the worker can tell that there is
     * nothing to do. With {@code hurried} an agent is waiting, so a link that is slow to carry is left for later.
     */
    public static SyncRound memoriesOnly(Context context, boolean hurried) throws IOException {
        return memories(context, hurried, false, () -> context.worker().sync(context.store(), context.progress()))
                .leaveWarnings(context.store());
    }

    /** The steps that {@link #memoriesOnly} leaves out. Says whether a team's memories changed. */
    public static boolean finishUnattended(Context context) throws IOException {
        boolean changed = Round.errandsUnseen(context.store(), context.progress());
        if (changed) {
            ToolFilter.renew(context.store());
        }
        // A failure is told by the next search, which tries again.
        updateIndex(context);
        return changed;
    }

    /** The links alone, between rounds. Says whether any file was carried. */
    public static boolean carryLinks(Context context) throws IOException {
        Carried links = LinkedSync.carry(context.store(), false, context.progress());
        leaveWarnings(context.store(), links);
        return !links.done().isEmpty();
    }

    /** The exchange with the remote alone, for a {@link Worker} that has found something to do. */
    public static SyncReport exchange(Store store, SyncOptions options, Progress progress) throws IOException {
        return QuickSync.remember(store, Sync.run(store, options, progress));
    }

    private static SyncRound memories(Context context, boolean hurried, boolean consent, LinkedSync.Exchange exchange)
            throws IOException {
        Store store = context.store();
        try {
            List<String> warnings = new ArrayList<>(guardPushes(store, hurried));
            LinkedSync synced = hurried
                    ? LinkedSync.hurry(store, context.progress(), exchange)
                    : LinkedSync.run(store, consent, context.progress(), exchange);
            warnings.addAll(BlockBriefing.refresh(store));
            SyncReport report = synced.report().withConflicts(synced.links().conflicts());
            LastSync.after(store, report, synced.links()).save(store);
            // In a hurried round, the start hook does this after the briefing.
            if (!hurried
                    && !(report.committed().isEmpty()
                            && report.received().isEmpty()
                            && synced.links().done().isEmpty())) {
                ToolFilter.renew(store);
            }
            return new SyncRound(report, synced.links(), warnings, List.of());
        } catch (IOException | RuntimeException e) {
            saveFailure(store, e);
            throw e;
        }
    }

    private static void saveFailure(Store store, Exception e) {
        SatchelException failure = Failures.explain(e, store.environment());
        try {
            if (failure.kind() != SatchelException.Kind.CANCELLED && Store.existsAt(store.root())) {
                new LastSync(LastSync.State.FAILED, failure.getMessage()).save(store);
            }
        } catch (IOException | SatchelException sameCause) {
            e.addSuppressed(sameCause);
        }
    }

    /** A plain clone has no hook, and Satchel may have moved. The full check starts git, which a hurried round spares. */
    private static List<String> guardPushes(Store store, boolean hurried) {
        try {
            if (hurried ? !PushGuard.hasHook(store) : !PushGuard.isInstalled(store) || PushGuard.isBypassed(store)) {
                PushGuard.install(store);
            }
            return List.of();
        } catch (IOException | SatchelException e) {
            return List.of("A plain `git push` in the store is not checked for secrets. "
                    + SatchelException.of(e).getMessage());
        }
    }

    private SyncRound takeNotices(Store store) throws IOException {
        List<String> waiting = store.state().list(LocalState.NOTICES);
        store.state().removeAll(LocalState.NOTICES, waiting);
        return new SyncRound(report, links, warnings, waiting);
    }

    private SyncRound leaveWarnings(Store store) throws IOException {
        store.state().addAll(LocalState.NOTICES, report.warnings());
        store.state().addAll(LocalState.NOTICES, warnings);
        leaveWarnings(store, links);
        return this;
    }

    /** Only if files were written: otherwise each sync would tell again of a drive that is not mounted. */
    private static void leaveWarnings(Store store, Carried links) throws IOException {
        store.state().addAll(LocalState.NOTICES, links.done().isEmpty() ? List.of() : links.warnings());
    }

    /** The sync is done whatever becomes of this. */
    private static List<String> updateIndex(Context context) {
        try {
            Dates.update(context.store());
            MetadataCache.all(context.store());
            context.index().update(context.progress());
            return List.of();
        } catch (IOException | SatchelException e) {
            return List.of("The search index was not updated: " + e.getMessage());
        }
    }
}
