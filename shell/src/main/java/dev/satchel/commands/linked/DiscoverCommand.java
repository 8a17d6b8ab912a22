package dev.satchel.commands.linked;

import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.console.Table;
import dev.satchel.internal.handlers.LinkHandler;
import dev.satchel.linked.Link;
import dev.satchel.linked.LinkList;
import dev.satchel.linked.Projects;
import dev.satchel.store.Project;
import dev.satchel.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** {@code projects discover}: finds the git work trees under a folder, and links them if asked. */
public final class DiscoverCommand implements Action {
    @Override
    public Spec spec() {
        return new Spec("projects discover", "Find the projects under a folder; --yes links them")
                .answers("`projects[]{id,state,path}`")
                .mayTake("DIR", Values.FILE)
                .with(Option.DRY_RUN)
                .like("~/code", "~/code --yes");
    }

    @Override
    public void run(Call call) throws IOException {
        Path folder = call.environment().path(call.optionalArgument(0).orElse("."));
        if (!Files.isDirectory(folder)) {
            throw SatchelException.failed(folder + " is not a folder.", "Name the folder that holds your projects.");
        }
        Projects projects = new Projects(call.store());
        Set<Path> linked =
                new LinkList(call.store()).all().stream().map(Link::path).collect(Collectors.toSet());
        List<Project> found = projects.discover(folder, call.progress());
        Table table = new Table("Project", "State", "Path");
        List<Map<String, Object>> rows = new ArrayList<>();
        for (Project project : found) {
            String id = project.id().orElseThrow();
            String state = linked.contains(project.root()) ? "linked" : projects.isKnown(id) ? "known" : "new";
            table.row(id, state, project.root().toString());
            rows.add(Json.object("id", id, "state", state, "path", project.root()));
        }
        call.field("projects", rows);
        if (found.isEmpty()) {
            call.say("There is no git work tree with a remote under " + folder + ".");
            return;
        }
        call.reply().table(table);
        List<Project> unlinked = found.stream()
                .filter(project -> !linked.contains(project.root()))
                .toList();
        if (!unlinked.isEmpty() && call.confirm("Link " + Words.count(unlinked.size(), "project") + "?")) {

            LinkHandler.start(
                    call,
                    unlinked.stream()
                            .map(project -> (LinkHandler.Maker) () -> projects.linkFor(project))
                            .toList());
        } else if (!unlinked.isEmpty()) {
            call.hint("`satchel link PATH` links one; --yes links all.");
        }
    }
}
