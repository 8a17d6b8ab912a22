package dev.satchel.internal.handlers;

import dev.satchel.command.Call;
import dev.satchel.internal.operations.Context;
import dev.satchel.internal.operations.Worker;
import java.io.IOException;

/** Leads from a call to the operations. */
public final class Calls {

    private Calls() {}

    public static Context context(Call call) throws IOException {
        Worker worker = Worker.of(call.session().syncer());
        return new Context(call.store(), call.session().indexes(), worker, call.progress(), call.isDryRun());
    }
}
