package dev.satchel.commands.conversations;

import dev.satchel.base.SatchelException;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.commands.Plans;
import dev.satchel.conversations.Conversations;
import dev.satchel.round.ConversationsErrand;
import dev.satchel.round.Errand;
import dev.satchel.text.Words;
import java.io.IOException;

/** {@code conversations sync}: carries them alone. Unlike in {@code sync}, a failure decides the exit code. */
public final class SyncConversationsCommand implements Action {
    @Override
    public Spec spec() {
        return new Spec("conversations sync", "Send and receive conversations, and not memory")
                .answers("`received`, `sent`, `sentBytes`, `waiting`")
                .with(Option.DRY_RUN)
                .explained("`sync` does this too, after memory.")
                .like("");
    }

    @Override
    public void run(Call call) throws IOException {
        if (!call.isDryRun()) {
            sync(call);
            return;
        }
        try (Conversations conversations = Conversations.open(call.store(), call.progress())) {
            int unsent = conversations.standing().unsent();
            call.field("unsent", unsent);
            Plans.onlyShows(
                    call, "send what is new in " + Words.count(unsent, "file") + ", and receive what has arrived");
        }
    }

    static void sync(Call call) throws IOException {
        try (Conversations conversations = Conversations.open(call.store(), call.progress())) {
            Conversations.Synced synced = conversations.sync(true);
            Errand.Done done = ConversationsErrand.describe(synced);
            call.reply().fields(done.details());
            done.sentences().forEach(call::say);
            done.warnings().forEach(call::warn);
            SatchelException failure = synced.failure();
            if (failure != null) {
                throw failure;
            } else if (!done.warnings().isEmpty()) {
                call.reply().needsPerson();
            } else if (done.sentences().isEmpty()) {
                call.say("Conversations are up to date.");
            }
        }
    }
}
