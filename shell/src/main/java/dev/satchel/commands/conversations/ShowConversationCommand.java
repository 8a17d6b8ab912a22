package dev.satchel.commands.conversations;

import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.console.Style;
import dev.satchel.conversations.Transcript;
import dev.satchel.conversations.Transcripts;
import dev.satchel.internal.handlers.JsonViews;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** {@code conversations show}: prints what was said in a session. */
public final class ShowConversationCommand implements Action {
    @Override
    public Spec spec() {
        return new Spec("conversations show", "Print what was said in a session")
                .answers("`session`, `messages[]{role,time,line,text}`")
                .takes("SESSION", Values.TEXT)
                .explained("SESSION is an id, or its start. Secrets are masked, and tool calls are left out.")
                .like("3f2a91c0");
    }

    @Override
    public void run(Call call) throws IOException {
        List<Map<String, Object>> messages = new ArrayList<>();
        try (Transcripts transcripts = new Transcripts(call.store())) {
            Transcript transcript = transcripts.named(call.argument(0));
            call.reply().fields(ListConversationsCommand.json(transcript));
            transcripts.read(transcript, message -> {
                call.progress().pulse();
                if (call.reply().isJson()) {
                    messages.add(JsonViews.of(message));
                } else {
                    call.say((message.role() + " " + message.time()).strip(), Style.NAME)
                            .say(message.text())
                            .say("");
                }
            });
        }
        call.field("messages", messages);
    }
}
