package dev.satchel.commands.conversations;

import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.commands.Plans;
import dev.satchel.conversations.Linking;
import java.io.IOException;
import java.nio.file.Path;

/** {@code unlink conversations}: stops carrying them, and deletes nothing. */
public final class UnlinkConversationsCommand implements Action {
    @Override
    public Spec spec() {
        return new Spec("unlink conversations", "Stop carrying conversations on this device")
                .answers("`copy`")
                .with(Option.DRY_RUN)
                .explained("Nothing is deleted, here or on the remote.")
                .like("");
    }

    @Override
    public void run(Call call) throws IOException {
        if (!Plans.onlyShows(call, "stop carrying conversations")) {
            Path copy = Linking.unlink(call.store());
            call.field("copy", copy)
                    .say("Conversations are no longer carried. This device's encrypted copy stays in " + copy + ".");
        }
    }
}
