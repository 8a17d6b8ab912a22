package dev.satchel.commands.conversations;

import dev.satchel.base.SatchelException;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.commands.Plans;
import dev.satchel.conversations.Conversations;
import dev.satchel.conversations.Transcript;
import dev.satchel.conversations.Transcripts;
import dev.satchel.text.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** {@code conversations restore}: gives the agent back sessions that it has deleted. */
public final class RestoreConversationCommand implements Action {
    private static final Option ALL = Option.flag("all", "Every session that has expired here");

    @Override
    public Spec spec() {
        return new Spec("conversations restore", "Bring back an expired session, so that it can be resumed")
                .answers("`sessions`, `files`")
                .mayTake("SESSION", Values.TEXT)
                .with(ALL, Option.DRY_RUN)
                .explained(
                        "SESSION is an id, or its start. Its files count as new, so the agent keeps them for another 30 days.")
                .like("3f2a91c0", "--all");
    }

    @Override
    public void run(Call call) throws IOException {
        if (call.has(ALL) == call.optionalArgument(0).isPresent()) {
            throw SatchelException.usage("Name one session, or give --all.", "`satchel conversations` lists them.");
        }
        List<Transcript> expired;
        try (Transcripts transcripts = new Transcripts(call.store())) {
            expired = (call.has(ALL) ? transcripts.since(Instant.MIN) : List.of(transcripts.named(call.argument(0))))
                    .stream().filter(each -> each.file() == null).toList();
        }
        call.list("sessions", expired, Transcript::id).field("files", List.of());
        if (expired.isEmpty()) {
            call.say("Nothing to bring back: the agent still has "
                    + (call.has(ALL) ? "every session." : "that session."));
        } else if (!Plans.onlyShows(call, "bring back " + Words.count(expired.size(), "session"))) {
            restore(call, expired);
        }
    }

    private static void restore(Call call, List<Transcript> expired) throws IOException {
        List<String> warnings = new ArrayList<>();
        try (Conversations conversations = Conversations.open(call.store(), call.progress())) {
            List<Path> files = conversations.restore(expired, warnings);
            call.field("files", files).say("Brought back " + Words.count(files.size(), "file") + ".");
        }
        warnings.forEach(warning -> call.warn(warning).needsPerson());
        if (expired.size() == 1 && warnings.isEmpty()) {
            call.hint("`claude --resume " + expired.get(0).id() + "` goes on with it.");
        }
    }
}
