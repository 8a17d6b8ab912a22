package dev.satchel.sync;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.commit.Messages;
import dev.satchel.internal.agents.KnownAgent;
import dev.satchel.internal.agents.KnownAgent.Folder;
import dev.satchel.internal.agents.KnownAgent.Role;
import dev.satchel.testing.TwoDevices;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class StructuralChangeTest extends TwoDevices {
    @Test
    void aPulledChangeToAProjectsAgentFilesIsAnnounced() throws IOException {
        List<String> paths = List.of(
                "repos/shop/files/AGENTS.override.md",
                "repos/shop/files/.cursorrules",
                "repos/shop/files/.github/copilot-instructions.md",
                "repos/shop/files/.claude/hooks/format.sh");
        for (String path : paths) {
            laptop.write(path, "Something new.\n");
        }
        laptop.sync();

        desktop.sync();

        assertThat(desktop.takeNotices())
                .singleElement()
                .asString()
                .startsWith("Structural change")
                .contains(paths);
    }

    @Test
    void whatAnyAgentReadsIsStructuralInAProjectAndInAWorkspace() {
        List<String> paths = new ArrayList<>(List.of("overrides/laptop.json"));
        for (KnownAgent agent : KnownAgent.values()) {
            for (String pattern : agent.paths(Role.WORKSPACE)) {
                paths.add("workspaces/aide/" + fileIn(pattern));
            }
            for (Folder folder : agent.all(Folder.class)) {
                if (!folder.instructions().isEmpty()) {
                    paths.add("workspaces/aide/" + folder.instructions());
                }
            }
        }
        for (String pattern : KnownAgent.pathsOfAll(Role.PROJECT, Role.NESTED)) {
            for (String top :
                    List.of("repos/shop/files/", "repos/_default/", "workspaces/vault/", "workspaces/vault/app/", "")) {
                paths.add(top + fileIn(pattern));
            }
        }

        assertThat(paths).allMatch(Messages::isStructural);
    }

    @Test
    void memoriesAndNotesAreNotStructural() {
        assertThat(List.of(
                        "memory/domain/agents.md",
                        "repos/shop/memory/files/ci.md",
                        "repos/shop/project.json",
                        "workspaces/aide/MEMORY.md",
                        "workspaces/vault/tools.md",
                        "workspaces/vault/cv/skills/java.md",
                        "workspaces/vault/.obsidian/app.json",
                        // A team's memory is renamed until its path is not structural, so no folder may make it so.
                        "team/acme/.claude/ci.md",
                        "team/acme/files/ci.md"))
                .noneMatch(Messages::isStructural);
    }

    private static String fileIn(String pattern) {
        return pattern.endsWith("/") ? pattern + "any/file.txt" : pattern;
    }
}
