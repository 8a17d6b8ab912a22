package dev.satchel.commands.recall;

import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Syncer;
import dev.satchel.commands.Background;
import dev.satchel.commands.Plans;
import dev.satchel.internal.handlers.Calls;
import dev.satchel.internal.operations.Indexing;
import dev.satchel.internal.operations.Worker;
import dev.satchel.search.IndexReport;
import dev.satchel.store.Store;
import dev.satchel.text.Words;
import java.io.IOException;

/** {@code rebuild}: brings the index up to date and waits for it. */
public final class RebuildCommand implements Action {
    private static final Option FULL = Option.flag("full", "Read every file again");
    private static final Option KEYWORD = Option.flag("keyword", "Leave out the vectors");

    @Override
    public Spec spec() {
        return new Spec("rebuild", "Complete the search index now")
                .answers("`indexed`, `updated`, `removed`, `embedded`")
                .with(FULL, KEYWORD, Option.DRY_RUN, Background.MARK)
                .explained("Searches do this by themselves, but leave the vectors to the background.")
                .like("", "--full --keyword");
    }

    @Override
    public void run(Call call) throws IOException {
        Store store = call.store();
        if (Plans.onlyShows(call, "update the index in " + store.cacheDirectory())) {
            call.field("indexed", 0);
        } else if (call.has(Background.MARK)) {
            show(call, Indexing.inBackground(Calls.context(call), call.has(FULL), !call.has(KEYWORD)));
        } else {
            show(call, call.index().rebuild(call.has(FULL), !call.has(KEYWORD), call.progress()));
        }
    }

    /** Embeds what has no vectors yet, unless another process is at it. */
    public static void startInBackground(Store store) {
        Worker.of(Syncer.ALONE).indexLater(store, true);
    }

    private static void show(Call call, IndexReport report) {
        report.warnings().forEach(call::warn);
        call.field("indexed", report.indexed())
                .field("updated", report.updated())
                .field("removed", report.removed())
                .field("embedded", report.embedded())
                .say("The index holds " + Words.count(report.indexed(), "memory") + ": " + report.updated()
                        + " updated, " + report.removed() + " removed, " + report.embedded() + " embedded.");
    }
}
