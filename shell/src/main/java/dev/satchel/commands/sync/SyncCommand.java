package dev.satchel.commands.sync;

import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.commands.Background;
import dev.satchel.commands.agent.StandingBriefing;
import dev.satchel.commands.linked.LinkView;
import dev.satchel.history.Dates;
import dev.satchel.protect.PushGuard;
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

/** {@code sync}, {@code pull} and {@code push}. A push must first merge what is new, so it is a sync too. */
public record SyncCommand(String name, String summary, boolean sends) implements Action {
    public static final SyncCommand SYNC = new SyncCommand("sync", "Commit, receive and send", true);
    public static final SyncCommand PULL = new SyncCommand("pull", "Commit and receive, but send nothing", false);
    public static final SyncCommand PUSH = new SyncCommand("push", "Send, after merging whatever arrived first", true);

    private static final Option KEEP_FILES =
            Option.flag("keep-files", "Answer a deletion of most of the store by keeping the files");
    private static final Option REJOIN = Option.flag("rejoin", "Merge with a remote whose history was replaced");

    @Override
    public Spec spec() {
        return new Spec(name, summary)
                .answers("`outcome`, `received`, `sent`, `conflicts[]`, `notices`")
                .with(KEEP_FILES, REJOIN, Option.DRY_RUN, Background.MARK)
                .explained(
                        "A file with a secret stays here, and a conflict keeps both texts; neither stops the rest. --yes confirms a deletion of most of the store, and deletions and rewrites in linked folders.")
                .like("", "--dry-run");
    }

    @Override
    public void run(Call call) throws IOException {
        call.oneOf(KEEP_FILES, Option.YES);
        Store store = call.store();
        if (call.isDryRun()) {
            StatusCommand.show(call, true);
            call.reply().field("dryRun", true).say("Dry run: nothing was changed.");
            return;
        }
        if (!PushGuard.isInstalled(store) || PushGuard.isBypassed(store)) {
            // A plain clone has none, and Satchel itself may have moved.
            PushGuard.install(store);
        }
        LinkedSync synced = LinkedSync.run(store, call.has(Option.YES), call.progress(), () -> exchange(call));
        SyncReport report = synced.report();
        StandingBriefing.refresh(store).forEach(call.reply()::warn);
        if (call.has(Background.MARK)) {
            store.state().addAll(LocalState.NOTICES, report.warnings());
            Round.errandsUnseen(store, call.progress());
            Dates.update(store);
            call.index().update(call.progress());
        } else {
            LinkView.afterSync(call, synced.links());
            SyncView.show(call, report.withConflicts(synced.links().conflicts()), sends);
            SyncView.showErrands(call, Round.errands(store, sends, call.progress()));
        }
    }

    private SyncReport exchange(Call call) throws IOException {
        SyncReport report = sync(
                call,
                call.has(Option.YES)
                        ? SyncOptions.Deletions.CONFIRM
                        : call.has(KEEP_FILES) ? SyncOptions.Deletions.KEEP_FILES : SyncOptions.Deletions.WAIT);
        if (report.outcome() instanceof SyncOutcome.DeletionWaiting waiting
                && call.canAsk()
                && call.confirm(SyncView.describe(waiting) + " Delete them?")) {
            report = sync(call, SyncOptions.Deletions.CONFIRM).after(report);
        }
        return report;
    }

    private SyncReport sync(Call call, SyncOptions.Deletions deletions) throws IOException {
        return QuickSync.remember(
                call.store(),
                Sync.run(
                        call.store(),
                        new SyncOptions(sends, deletions, call.has(REJOIN), SyncOptions.SYNC.patience()),
                        call.progress()));
    }
}
