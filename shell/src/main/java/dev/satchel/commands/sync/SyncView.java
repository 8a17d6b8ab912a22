package dev.satchel.commands.sync;

import dev.satchel.command.Call;
import dev.satchel.internal.handlers.SyncHandler;
import dev.satchel.sync.SyncReport;
import java.io.IOException;

/**
 * Tells the user what a sync did, and updates the index for what it received.
 *
 * @deprecated Run {@code sync}.
 */
@Deprecated
public final class SyncView {
    private SyncView() {}

    public static void show(Call call, SyncReport report, boolean sends) throws IOException {
        SyncHandler.finish(call, report, sends);
    }
}
