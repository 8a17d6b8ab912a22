package dev.satchel.commands.linked;

import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.internal.handlers.LinkRequest;
import dev.satchel.toolkit.Scope;
import java.io.IOException;

/** {@code link}: ties an agent's toolkit, a project or any folder to the store. */
public final class LinkCommand implements Action {
    private static final Option SCOPE = Option.text(
            "scope", "SCOPE", "Of an agent, take only " + String.join(", ", Scope.ids()) + "; may be repeated");
    private static final Option FROM =
            new Option("from", "AGENT", Values.AGENT, "Give the agent this one's instructions, skills and MCP servers");
    private static final Option AS =
            Option.text("as", "DIR", "Carry the whole folder, as this workspace or folder of the store");
    private static final Option NAMES =
            Option.text("names", "RULE", "How a folder's notes are named here: title, spaces or snake");
    private static final Option MAP =
            Option.text("map", "LOCAL=STORED", "A file's or folder's name on each side; may be repeated");
    private static final Option EXCLUDE =
            Option.text("exclude", "PATTERN", "Leave out these files, as in .gitignore; may be repeated");
    private static final Option UNTRACK =
            Option.flag("untrack", "Take a project's agent files out of its git, and carry them too");

    @Override
    public Spec spec() {
        return new Spec("link", "Carry an agent's toolkit, a project's agent files, or any folder")
                .answers("`links[]`, `changes[]`, `waiting[]`, `deviceKeys`")
                .takes("TARGET", Values.FILE)
                .with(SCOPE, FROM, AS, NAMES, MAP, EXCLUDE, UNTRACK, Option.DRY_RUN)
                .explained(
                        "TARGET is an agent, a git work tree, or any other folder. From then on each sync carries it both ways. Credentials stay on this device, and incoming code waits for `apply`. Linking again keeps --exclude, --names and --map unless you give them anew.")
                .like(
                        "claude",
                        "claude --scope skills,commands",
                        "codex --from claude",
                        ".",
                        "~/Vault --as vault --names title");
    }

    @Override
    public void run(Call call) throws IOException {
        LinkRequest request = new LinkRequest(
                call.argument(0),
                call.values(SCOPE),
                call.value(FROM),
                call.value(AS),
                call.value(NAMES),
                call.values(MAP),
                call.values(EXCLUDE),
                call.has(UNTRACK));
        request.handle(call);
    }
}
