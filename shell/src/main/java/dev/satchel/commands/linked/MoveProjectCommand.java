package dev.satchel.commands.linked;

import dev.satchel.base.SatchelException;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.commands.Plans;
import dev.satchel.internal.handlers.LinkHandler;
import dev.satchel.linked.Carrier;
import dev.satchel.linked.Link;
import dev.satchel.linked.LinkList;
import dev.satchel.linked.Projects;
import dev.satchel.linked.Take;
import dev.satchel.store.Project;
import dev.satchel.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** {@code projects move}: follows a project to a new folder, a new remote, or both. */
public final class MoveProjectCommand implements Action {
    @Override
    public Spec spec() {
        return new Spec("projects move", "Follow a project whose folder or remote has changed")
                .answers("as `link`")
                .takes("PROJECT", Values.FILE)
                .takes("PATH", Values.FILE)
                .with(Option.DRY_RUN)
                .explained(
                        "PROJECT is its id or its old folder, and PATH where it is now. Its memory and agent files go with it.")
                .like("~/old/app ~/code/app");
    }

    @Override
    public void run(Call call) throws IOException {
        Store store = call.store();
        LinkList list = new LinkList(store);
        Projects projects = new Projects(store);
        String word = call.argument(0);
        List<Link> named = list.named(word).stream()
                .filter(link -> link.kind() == Link.Kind.PROJECT)
                .toList();
        String id = named.isEmpty() ? word : named.get(0).name();
        if (named.isEmpty()
                && projects.all().stream().noneMatch(known -> known.id().equals(id))) {
            throw SatchelException.failed("The store has no project `" + word + "`.", "`satchel projects` lists them.");
        }
        Path path = call.environment().path(call.argument(1));
        Project project = Project.at(path)
                .filter(found -> Files.isDirectory(path))
                .orElseThrow(() ->
                        SatchelException.failed(path + " is not in a git work tree.", "Move the project there first."));
        Link target = projects.linkFor(project);
        Plans.write(call, () -> {
            // What Claude Code learnt under the old path since the last sync.
            Carrier.run(store, named, "carry", difference -> Take.HARMLESS, false, call.progress());
            for (Link old : named) {
                if (named.size() == 1 || !id.equals(target.name()) || !Files.exists(old.path())) {
                    list.remove(old);
                }
            }
        });
        LinkHandler.prepare(call, projects.move(id, target));
        LinkHandler.start(call, List.of(() -> target));
    }
}
