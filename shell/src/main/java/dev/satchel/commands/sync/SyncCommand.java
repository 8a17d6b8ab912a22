package dev.satchel.commands.sync;

import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.commands.Background;
import dev.satchel.internal.handlers.Calls;
import dev.satchel.internal.handlers.SyncHandler;
import dev.satchel.internal.operations.SyncRound;
import dev.satchel.sync.SyncOptions;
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
                        "A file with a secret stays here, and a conflict keeps both texts; neither stops the rest. --yes confirms joining another store, a deletion of most of this one, and deletions and rewrites in linked folders.")
                .like("", "--dry-run");
    }

    @Override
    public void run(Call call) throws IOException {
        SyncOptions options = SyncHandler.options(call, sends, call.has(KEEP_FILES), call.has(REJOIN));
        if (call.has(Background.MARK) && !call.isDryRun()) {
            SyncRound.unattended(Calls.context(call), options);
        } else {
            SyncHandler.sync(call, options);
        }
    }
}
