package dev.satchel.commands.linked;

import dev.satchel.agents.ClaudeFolders;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.commands.Plans;
import dev.satchel.internal.handlers.LinkHandler;
import dev.satchel.internal.handlers.LinksHandler;
import dev.satchel.linked.Link;
import dev.satchel.linked.LinkList;
import dev.satchel.linked.Projects;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The two commands that start and stop carrying Claude Code's own memory of every project. */
public record ClaudeMemoryCommand(boolean links) implements Action {
    @Override
    public Spec spec() {
        Spec spec = links
                ? new Spec("link claude-memory", "Carry Claude Code's own memory of every project, later ones too")
                        .answers("`links[]`")
                        .explained(
                                "A later project is linked when a session starts in it. No file inside a project is touched; `link PATH` adds its agent files.")
                : new Spec("unlink claude-memory", "Stop that; the files stay on both sides").answers("`unlinked[]`");
        return spec.with(Option.DRY_RUN).like("");
    }

    @Override
    public void run(Call call) throws IOException {
        if (links) {
            link(call);
        } else if (!Plans.onlyShows(call, "stop carrying Claude Code's memory")) {
            LinksHandler.unlinkClaudeMemory(call);
            call.say("Claude Code's memory is no longer carried. The files stay on both sides.");
        }
    }

    private static void link(Call call) throws IOException {
        Plans.write(call, () -> new LinkList(call.store()).linkClaudeMemory());
        Projects projects = new Projects(call.store());
        Map<Path, LinkHandler.Maker> makers = new TreeMap<>();
        for (Path folder : ClaudeFolders.withMemory(call.environment())) {
            Path project = ClaudeFolders.folderNamed(String.valueOf(folder.getFileName()))
                    .orElse(null);
            Optional<Link> due = project == null ? Optional.empty() : projects.due(project, true);
            due.ifPresent(link -> makers.put(
                    link.path(), () -> projects.due(link.path(), true).orElse(link)));
        }

        LinkHandler.start(call, List.copyOf(makers.values()));
        call.done("Each further project's memory is linked when a session starts in it.");
    }
}
