package dev.satchel.commands.linked;

import dev.satchel.base.Json;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Spec;
import dev.satchel.console.Table;
import dev.satchel.linked.Projects;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** {@code projects}: those that the store has, on any device. */
public final class ProjectsCommand implements Action {
    @Override
    public Spec spec() {
        return new Spec("projects", "List the store's projects, and where each is on this device")
                .answers("`projects[]{id,remote,paths}`")
                .like("");
    }

    @Override
    public void run(Call call) throws IOException {
        List<Projects.Known> known = new Projects(call.store()).all();
        Table table = new Table("Project", "Remote", "On this device");
        known.forEach(project -> table.row(
                project.id(),
                project.remote(),
                project.paths().stream().map(Path::toString).collect(Collectors.joining(", "))));
        call.reply()
                .field(
                        "projects",
                        known.stream()
                                .map(project -> Json.object(
                                        "id", project.id(), "remote", project.remote(), "paths", project.paths()))
                                .toList());
        if (known.isEmpty()) {
            call.reply()
                    .say("The store has no projects.")
                    .hint("`satchel link .` in one adds it; `satchel projects discover DIR` finds them.");
        } else {
            call.reply().table(table);
        }
    }
}
