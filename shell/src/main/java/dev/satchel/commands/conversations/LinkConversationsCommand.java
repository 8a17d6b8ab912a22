package dev.satchel.commands.conversations;

import dev.satchel.base.SatchelException;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.commands.Plans;
import dev.satchel.conversations.Linking;
import dev.satchel.store.Store;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/** {@code link conversations}: switches them on for this device, and carries them a first time. */
public final class LinkConversationsCommand implements Action {
    private static final Option REMOTE =
            Option.text("remote", "URL", "An empty git repository, or the one that your other devices use");
    private static final Option MAP =
            Option.text("map", "THERE=HERE", "A folder on other devices, and its place on this one; may be repeated");

    @Override
    public Spec spec() {
        return new Spec(
                        "link conversations",
                        "Carry Claude Code's conversations, encrypted, through a repository of their own")
                .answers("`remote`, `newKey`, and as `conversations sync`")
                .mayTake("URL", Values.TEXT)
                .with(REMOTE, MAP, Option.DRY_RUN)
                .explained(
                        "Run it on each device; all but the first need `key import` before. From then on `sync` and `serve` carry them after memory. Home folders are mapped without --map.")
                .like("--remote git@example.com:you/conversations.git", "--map /srv/code=~/code");
    }

    @Override
    public void run(Call call) throws IOException {
        Store store = call.store();
        if (call.has(REMOTE) && !call.arguments().isEmpty()) {
            throw SatchelException.usage("URL and --remote both name the repository.", "Give only one of them.");
        }
        String url = call.value(REMOTE).or(() -> call.optionalArgument(0)).orElse(null);
        Map<String, String> maps = new LinkedHashMap<>();
        for (String rule : call.values(MAP)) {
            int equals = rule.indexOf('=');
            if (equals < 0 || !rule.matches("(~|/[^=]|[A-Za-z]:|\\\\\\\\).*")) {
                throw SatchelException.usage(
                        "`" + rule + "` is not a rule for --map.",
                        "Write THERE=HERE with whole paths, such as /srv/code=~/code.");
            }
            maps.put(rule.substring(0, equals), rule.substring(equals + 1));
        }
        String remote = Linking.preview(store, url);
        Path folder = call.environment().claudeDirectory();
        call.field("remote", remote);
        if (Plans.onlyShows(call, "carry the conversations in " + folder + " to " + remote + ", encrypted")) {
            return;
        }
        boolean newKey = Linking.link(store, url, maps, call.progress());
        call.field("newKey", newKey).say("Linked the conversations in " + folder + " to " + remote + ".");
        if (newKey) {
            call.hint(
                    "A key was made, and only this device has it. Without it nothing can be read: keep a copy with `satchel key export FILE`, and give other devices `satchel key import FILE`.");
        }
        SyncConversationsCommand.sync(call);
    }
}
