package dev.satchel.commands.history;

import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.commands.DiffView;
import dev.satchel.commands.Plans;
import dev.satchel.console.Style;
import dev.satchel.history.Diffs;
import dev.satchel.history.Log;
import dev.satchel.plan.Change;
import dev.satchel.store.Store;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.eclipse.jgit.revwalk.RevCommit;

/** {@code diff}: what changed, line by line. */
public final class DiffCommand implements Action {
    private static final Option COMMIT = Option.text("commit", "ID", "What this commit changed");
    private static final Option SINCE = Option.text("since", "ID", "From this commit to the files as they are now");

    @Override
    public Spec spec() {
        return new Spec("diff", "Show what has changed here since the last sync")
                .answers("`changes[]{path,action,diff}`")
                .mayTake("NAME", Values.MEMORY)
                .with(COMMIT, SINCE)
                .like("", "deploy --since HEAD~3", "--commit 4f2a91c0");
    }

    @Override
    public void run(Call call) throws IOException {
        call.oneOf(COMMIT, SINCE);
        String path = LogCommand.path(call);
        List<Map<String, Object>> json = new ArrayList<>();
        for (Change change : changes(call)) {
            if (path == null || path.equals(change.path()) || path.equals(change.from())) {
                call.progress().pulse();
                call.reply().say(change.verb() + " " + Plans.describe(change), Style.STRONG);
                Map<String, Object> item = Plans.json(change);
                item.put("diff", DiffView.print(call, change));
                json.add(item);
            }
        }
        call.reply().field("changes", json);
        if (json.isEmpty()) {
            call.reply().say("No changes.");
        }
    }

    private static List<Change> changes(Call call) throws IOException {
        Store store = call.store();
        if (call.has(COMMIT)) {
            RevCommit commit =
                    store.git().commit(Log.revision(store, call.value(COMMIT).orElseThrow()));
            return Diffs.between(store, commit.getParentCount() == 0 ? null : commit.getParent(0), commit);
        }
        return Diffs.since(
                store, call.has(SINCE) ? Log.revision(store, call.value(SINCE).orElseThrow()) : null);
    }
}
