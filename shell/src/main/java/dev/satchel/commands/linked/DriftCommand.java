package dev.satchel.commands.linked;

import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.internal.handlers.LinksHandler;
import java.io.IOException;

/** {@code drift}: what differs between the linked folders and the store. It changes nothing, and asks no remote. */
public final class DriftCommand implements Action {
    private static final Option DIFF = Option.flag("diff", "Show each change line by line");

    @Override
    public Spec spec() {
        return new Spec("drift", "Show what differs between linked folders and the store; exit 3 if anything does")
                .answers("`changes[]{path,local,link,direction,action,waitsFor,reason,version}`, `problems`")
                .takesMany("LINK", Values.FILE, false)
                .with(DIFF)
                .like("", "claude --diff");
    }

    @Override
    public void run(Call call) throws IOException {
        LinksHandler.drift(call, call.arguments(), call.has(DIFF));
    }
}
