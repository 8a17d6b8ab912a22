package dev.satchel.commands.linked;

import dev.satchel.command.Call;
import dev.satchel.internal.handlers.LinkReport;
import dev.satchel.linked.Carried;

/**
 * Tells the user what a sync did with the links.
 *
 * @deprecated Run {@code sync}.
 */
@Deprecated
public final class LinkView {
    private LinkView() {}

    public static void afterSync(Call call, Carried carried) {
        LinkReport.afterSync(call, carried);
    }
}
