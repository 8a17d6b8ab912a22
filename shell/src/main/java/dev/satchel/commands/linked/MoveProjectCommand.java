package dev.satchel.commands.linked;

import dev.satchel.base.SatchelException;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.commands.Plans;
import dev.satchel.edit.Draft;
import dev.satchel.internal.handlers.LinkHandler;
import dev.satchel.internal.scope.Metadata;
import dev.satchel.internal.scope.MetadataCache;
import dev.satchel.internal.scope.Place;
import dev.satchel.internal.scope.ProjectName;
import dev.satchel.linked.Carrier;
import dev.satchel.linked.Link;
import dev.satchel.linked.LinkList;
import dev.satchel.linked.Projects;
import dev.satchel.linked.Take;
import dev.satchel.memory.Layout;
import dev.satchel.store.Project;
import dev.satchel.store.Store;
import dev.satchel.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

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
                        "PROJECT is its id, its old folder or its old remote, and PATH where it is now. Its memory and agent files go with it.")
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
        Optional<Projects.Known> known =
                projects.all().stream().filter(each -> each.id().equals(id)).findFirst();
        ProjectName old = ProjectName.parse(known.map(Projects.Known::remote).orElse(word));
        List<String> marked = MetadataCache.all(store).declared().stream()
                .filter(memory -> !old.remote().isEmpty()
                        && Layout.isMemory(memory.path())
                        && !memory.project().remote().isEmpty()
                        && old.isSameAs(memory.project()))
                .map(Metadata::path)
                .sorted()
                .toList();
        if (named.isEmpty() && known.isEmpty() && marked.isEmpty()) {
            throw SatchelException.failed(
                    "The store has no project `" + word + "`.",
                    "Give its old remote, or an id from `satchel projects`.");
        }
        Path path = call.environment().path(call.argument(1));
        Project project = Project.at(path)
                .filter(found -> Files.isDirectory(path))
                .orElseThrow(() ->
                        SatchelException.failed(path + " is not in a git work tree.", "Move the project there first."));
        ProjectName now = Place.at(store, path).mark();
        Draft draft = new Draft(store);
        for (String memory : marked) {
            draft.edit(memory, now::writtenInto);
        }
        if (!marked.isEmpty()) {
            LinkHandler.prepare(call, draft.plan("move memories to " + now.label()));
            call.done("Moved " + Words.count(marked.size(), "memory") + " to " + now.remote() + ".");
        }
        if (named.isEmpty() && known.isEmpty()) {
            return;
        }
        Link target = projects.linkFor(project);
        Plans.write(call, () -> {
            // What Claude Code learnt under the old path since the last sync.
            Carrier.run(store, named, "carry", difference -> Take.HARMLESS, false, call.progress());
            for (Link link : named) {
                if (named.size() == 1 || !id.equals(target.name()) || !Files.exists(link.path())) {
                    list.remove(link);
                }
            }
        });
        LinkHandler.prepare(call, projects.move(id, target));
        LinkHandler.start(call, List.of(() -> target));
    }
}
