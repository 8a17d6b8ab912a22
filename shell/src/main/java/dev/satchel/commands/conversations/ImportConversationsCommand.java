package dev.satchel.commands.conversations;

import dev.satchel.base.SatchelException;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.commands.Plans;
import dev.satchel.conversations.Conversations;
import dev.satchel.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** {@code conversations import}: takes in a copy of Claude Code's folder, such as another tool made. */
public final class ImportConversationsCommand implements Action {
    @Override
    public Spec spec() {
        return new Spec("conversations import", "Take in conversations from a copy of Claude Code's folder")
                .answers("`imported`, `skipped`")
                .takes("DIR", Values.FILE)
                .with(Option.DRY_RUN)
                .explained(
                        "DIR has projects/ or history.jsonl in it, as claude-code-sync's conversations/ does. It is never changed, and a second run adds nothing.")
                .like("~/claude-code-sync");
    }

    @Override
    public void run(Call call) throws IOException {
        Path given = call.environment().path(call.argument(0));
        Path folder = Files.isDirectory(given.resolve("conversations")) ? given.resolve("conversations") : given;
        int files = Files.isDirectory(folder) ? Conversations.countIn(folder) : 0;
        if (files == 0) {
            throw SatchelException.failed(
                    given + " holds no conversations.", "Name the folder that has projects/ or history.jsonl in it.");
        }
        try (Conversations conversations = Conversations.open(call.store(), call.progress())) {
            if (Plans.onlyShows(call, "take in what is new in " + Words.count(files, "file"))) {
                return;
            }
            Conversations.TakenIn taken = conversations.takeIn(folder);
            taken.skipped().forEach((path, why) -> call.warn(path + " was skipped: " + why + "."));
            call.field("imported", taken.imported())
                    .field("skipped", files - taken.imported())
                    .say("Took in " + Words.count(taken.imported(), "file") + " of " + files + ".");
            if (taken.imported() > 0) {
                call.hint("The next `satchel sync` gives them to Claude Code, and sends them.");
            }
        }
    }
}
