package dev.satchel.commands.linked;

import dev.satchel.agents.Agent;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.commands.Plans;
import dev.satchel.linked.Link;
import dev.satchel.linked.LinkList;
import dev.satchel.text.Words;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** {@code unlink}: ends a link, and deletes nothing. */
public final class UnlinkCommand implements Action {
    private static final Option FROM = new Option("from", "AGENT", Values.AGENT, "Only stop receiving from this agent");

    @Override
    public Spec spec() {
        return new Spec("unlink", "Stop carrying a link; the files stay on both sides")
                .answers("`unlinked[]`")
                .mayTake("LINK", Values.FILE)
                .with(FROM, Option.DRY_RUN)
                .explained(
                        "LINK is a name from `links`, or a linked folder. Without it, the link of the working directory.")
                .like("claude", "~/code/app");
    }

    @Override
    public void run(Call call) throws IOException {
        LinkList list = new LinkList(call.store());
        Optional<Agent> from = call.value(FROM).map(Agent::named);
        String word = call.optionalArgument(0).orElse(".");
        List<Link> links = list.named(word).stream()
                .filter(link -> from.isEmpty() || link.source().equals(from))
                .toList();
        if (links.isEmpty()) {
            throw Targets.unknown(word);
        }
        call.reply().field("unlinked", links.stream().map(LinksCommand::json).toList());
        if (Plans.onlyShows(
                call,
                "unlink "
                        + Words.some(
                                links.stream()
                                        .map(link -> link.path().toString())
                                        .toList(),
                                5))) {
            return;
        }
        for (Link link : links) {
            list.remove(link);
            call.done("Unlinked " + link.path() + " from " + link.folder() + ". The files stay on both sides.");
        }
        Linking.describeDevice(call);
    }
}
