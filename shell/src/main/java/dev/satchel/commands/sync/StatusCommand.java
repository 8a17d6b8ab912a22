package dev.satchel.commands.sync;

import dev.satchel.base.Json;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.commands.Holds;
import dev.satchel.commands.linked.LinkView;
import dev.satchel.commands.model.JobCommand;
import dev.satchel.console.Table;
import dev.satchel.console.Times;
import dev.satchel.edit.OpenConflicts;
import dev.satchel.linked.Carried;
import dev.satchel.linked.Carrier;
import dev.satchel.linked.Difference;
import dev.satchel.linked.LinkList;
import dev.satchel.store.Store;
import dev.satchel.sync.Status;
import dev.satchel.text.Words;
import java.io.IOException;
import java.time.Instant;
import java.util.List;

/** {@code status}: how far the store and its remote are apart. */
public final class StatusCommand implements Action {
    private static final Option OFFLINE = Option.flag("offline", "Do not ask the remote; use what the last fetch saw");

    @Override
    public Spec spec() {
        return new Spec("status", "Show what is waiting to go out and to come in")
                .answers("`outgoing`, `incoming`, `lastSync`, `fetched`")
                .with(OFFLINE)
                .like("", "--offline");
    }

    @Override
    public void run(Call call) throws IOException {
        show(call, !call.has(OFFLINE));
    }

    static void show(Call call, boolean fetch) throws IOException {
        Store store = call.store();
        Status status = Status.of(store, fetch, call.progress());
        List<String> conflicts = OpenConflicts.known(store).stream()
                .map(OpenConflicts.Open::path)
                .distinct()
                .toList();
        Table table = new Table()
                .row("Store", store.name() + " at " + store.root())
                .row("Device", store.device())
                .row("Remote", status.remote().isEmpty() ? "none" : status.remote() + " (" + status.branch() + ")")
                .row("Last sync", status.lastSync().isEmpty() ? "never" : Times.local(Instant.parse(status.lastSync())))
                .row("To send", summary(status.outgoing()))
                .row("To receive", summary(status.incoming()));
        if (!conflicts.isEmpty()) {
            table.row("Conflicts", summary(conflicts));
        }
        Carried links = Carrier.drift(store, new LinkList(store).all(), call.progress());
        if (!links.left().isEmpty()) {
            table.row(
                    "Linked, differing",
                    summary(links.left().stream().map(Difference::path).toList()));
        }
        if (!status.neverSynced().isEmpty()) {
            table.row("Never synced", summary(status.neverSynced()));
        }
        JobCommand.report(call, table);
        call.reply()
                .field("store", store.name())
                .field("root", store.root())
                .field("device", store.device())
                .field("remote", status.remote())
                .field("branch", status.branch())
                .field("lastSync", status.lastSync())
                .field("outgoing", status.outgoing())
                .field("incoming", status.incoming())
                .field(
                        "conflicts",
                        conflicts.stream()
                                .map(path -> Json.object("path", path))
                                .toList())
                .field("neverSynced", status.neverSynced())
                .field("fetched", fetch && !status.remote().isEmpty() && status.unreached() == null)
                .table(table);
        status.warnings().forEach(call.reply()::warn);
        if (status.unreached() != null) {
            call.reply().warn(status.unreached().message() + " What there is to receive is as of the last fetch.");
        }
        LinkView.afterSync(call, links);
        Holds.report(call, status.holds());
        Holds.reportApprovals(call, status.approvals());
    }

    private static String summary(List<String> paths) {
        return paths.isEmpty() ? "nothing" : Words.count(paths.size(), "file") + ": " + Words.some(paths, 5);
    }
}
