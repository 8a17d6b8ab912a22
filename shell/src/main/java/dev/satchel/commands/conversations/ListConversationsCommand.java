package dev.satchel.commands.conversations;

import dev.satchel.base.Json;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.console.Table;
import dev.satchel.console.Times;
import dev.satchel.conversations.Conversations;
import dev.satchel.conversations.Transcript;
import dev.satchel.conversations.Transcripts;
import dev.satchel.text.Words;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/** {@code conversations}: where they go, and the latest sessions. */
public record ListConversationsCommand(String name, String summary) implements Action {
    public static final Action BARE =
            new ListConversationsCommand("conversations", "Show where conversations go, and the latest sessions");
    public static final Action LIST = new ListConversationsCommand("conversations list", "As `conversations`");

    private static final Option LIMIT = Option.text("limit", "N", "Show this many sessions, not 20");
    private static final int USUAL_LIMIT = 20;

    @Override
    public Spec spec() {
        return new Spec(name, summary)
                .answers(
                        "`linked`, `remote`, `unsent`, `waiting`, `total`, `sessions[]{session,project,modified,file}`")
                .with(LIMIT)
                .explained(
                        "A session marked `expired` was deleted by the agent; `conversations restore` brings it back.")
                .like("", "--limit 100");
    }

    @Override
    public void run(Call call) throws IOException {
        int limit = call.number(LIMIT, 1).orElse(USUAL_LIMIT);
        standing(call);
        List<Transcript> all;
        try (Transcripts transcripts = new Transcripts(call.store())) {
            all = transcripts.since(Instant.MIN);
        }
        List<Transcript> shown = all.subList(0, Math.min(limit, all.size()));
        Table table = new Table("Session", "Last written", "State", "Project");
        shown.forEach(each -> table.row(
                each.id(), Times.local(each.modified()), each.file() == null ? "expired" : "here", each.project()));
        call.field("total", all.size())
                .list("sessions", shown, ListConversationsCommand::json)
                .say(Words.count(all.size(), "session")
                        + (all.size() > limit ? ", the latest " + limit + " below." : "."));
        if (!shown.isEmpty()) {
            call.reply().table(table);
        }
    }

    /** A session's fields, wherever one is shown. */
    public static Map<String, Object> json(Transcript transcript) {
        return Json.object(
                "session", transcript.id(),
                "project", transcript.project(),
                "modified", transcript.modified(),
                "file", transcript.file());
    }

    private static void standing(Call call) throws IOException {
        boolean linked = Conversations.isLinked(call.store());
        call.field("linked", linked);
        if (!linked) {
            call.say("Conversations stay on this device. `satchel link conversations --remote URL` carries them.");
            return;
        }
        try (Conversations conversations =
                Conversations.openIfFree(call.store(), call.progress()).orElse(null)) {
            if (conversations == null) {
                call.field("busy", true).say("Another Satchel is carrying conversations now.");
                return;
            }
            Conversations.Standing now = conversations.standing();
            call.field("remote", now.remote())
                    .field("maps", now.maps())
                    .field("unsent", now.unsent())
                    .field("waiting", now.waiting())
                    .say(now.agentFolder() + " is linked to " + now.remote() + ": " + Words.count(now.unsent(), "file")
                            + " to send, " + now.waiting() + " to write here.");
            now.maps().forEach((there, here) -> call.say(there + " on other devices is " + here + " here."));
        }
    }
}
