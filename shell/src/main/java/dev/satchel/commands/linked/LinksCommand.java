package dev.satchel.commands.linked;

import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Spec;
import dev.satchel.internal.handlers.LinksHandler;
import java.io.IOException;

/** {@code links}: this device's links, and how far each is from the store. */
public final class LinksCommand implements Action {
    @Override
    public Spec spec() {
        return new Spec("links", "List this device's links")
                .answers("`links[]{name,kind,folder,path,missing,differing,waiting}`")
                .like("");
    }

    @Override
    public void run(Call call) throws IOException {
        LinksHandler.list(call);
    }
}
