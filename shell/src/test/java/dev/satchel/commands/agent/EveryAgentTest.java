package dev.satchel.commands.agent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.agents.Agent;
import dev.satchel.agents.Part;
import dev.satchel.commit.Messages;
import dev.satchel.internal.agents.KnownAgent;
import dev.satchel.internal.agents.KnownAgent.Block;
import dev.satchel.internal.agents.KnownAgent.Folder;
import dev.satchel.internal.agents.KnownAgent.Hooks;
import dev.satchel.internal.agents.KnownAgent.Mcp;
import dev.satchel.internal.agents.KnownAgent.Role;
import dev.satchel.settings.SettingsText;
import dev.satchel.testing.Machine;
import dev.satchel.toolkit.Preset;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What must hold for each described agent, so that a new one is tested as soon as it is added. */
class EveryAgentTest {
    @TempDir
    Path world;

    @Test
    void thePublicEnumHasEveryDescribedAgentUnderItsName() {
        assertThat(Stream.of(Agent.values()).map(agent -> agent.name() + agent.title()))
                .containsExactlyElementsOf(Stream.of(KnownAgent.values())
                        .map(agent -> agent.name() + agent.title)
                        .toList());
    }

    @ParameterizedTest
    @EnumSource
    void itHasAFolderOneMcpFileAndOneWayToBeBriefed(KnownAgent agent) {
        assertThat(agent.all(Folder.class)).isNotEmpty();
        assertThat(agent.all(Mcp.class)).hasSize(1);
        assertThat(agent.all(Hooks.class).size() + agent.all(Block.class).size())
                .isOne();
    }

    @ParameterizedTest
    @EnumSource
    void itIsConnectedInItsMovedFolderAndDisconnectLeavesNothing(Agent agent) throws IOException {
        Machine machine = Machine.alone(world);
        machine.variables.put(known(agent).folder().variable(), machine.home + "/moved/here");
        List<Part> parts = agent.parts(machine.environment());

        machine.ok("connect", agent.id());
        assertThat(parts).hasSizeBetween(2, 3).allSatisfy(part -> {
            assertThat(part.isInstalled()).isTrue();
            assertThat(part.file()).startsWith(agent.directory(machine.environment()));
        });
        agent.hooks()
                .ifPresent(format -> assertThat(
                                format.contextOf(machine.pipe("{}", "hook", "session-start", "--agent", agent.id())
                                        .json()))
                        .contains("Satchel"));

        machine.ok("disconnect", agent.id());
        try (Stream<Path> left = Files.list(machine.home)) {
            assertThat(left).containsExactlyInAnyOrder(machine.store, machine.home.resolve("satchel"));
        }
    }

    @ParameterizedTest
    @EnumSource
    void itsToolkitIsLinkedWithoutSatchelsEntriesOrCredentials(Agent agent) throws IOException {
        Machine machine = Machine.alone(world);
        fillToolkit(machine, agent);
        machine.ok("connect", agent.id());

        machine.ok("link", agent.id());

        assertThat(machine.allObjects(machine.store))
                .contains("docs-server", "Review with care.")
                .doesNotContain("plum", "--agent", "satchel:start", "mcp__satchel", "trust", "approve");
        assertThat(machine.allObjects(machine.store).contains("Be brief."))
                .isEqualTo(!known(agent).folder().instructions().isEmpty());
    }

    @ParameterizedTest
    @EnumSource
    void itTakesAnotherAgentsToolkitAndGivesItsOwn(Agent agent) throws IOException {
        Agent other = agent == Agent.CLAUDE ? Agent.CODEX : Agent.CLAUDE;
        for (List<Agent> fromAndTo : List.of(List.of(other, agent), List.of(agent, other))) {
            Agent from = fromAndTo.get(0);
            Agent to = fromAndTo.get(1);
            Machine machine = Machine.alone(world.resolve(from.id()));
            fillToolkit(machine, from);
            machine.ok("link", from.id());

            machine.run("link", to.id(), "--from", from.id()).exits(3);
            machine.ok("apply", "--yes");

            Path servers = mcpFile(machine, to);
            List<String> command = new ArrayList<>(known(to).mcp().format().servers());
            command.addAll(List.of("docs", "command"));
            assertThat(SettingsText.parse(servers.toString(), Files.readString(servers))
                            .get(command))
                    .isEqualTo(to == Agent.OPENCODE ? List.of("docs-server") : "docs-server");
            assertThat(skills(machine, to).resolve("review/SKILL.md")).hasContent("Review with care.");
            if (!known(agent).folder().instructions().isEmpty()) {
                assertThat(instructions(machine, to)).hasContent("Be brief.");
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void noFolderOfItsIsLinkedWhole(KnownAgent agent) throws IOException {
        Machine machine = Machine.alone(world);
        KnownAgent.folderVariables().forEach(name -> machine.variables.put(name, machine.home + "/moved/" + name));
        List<Path> folders = agent.possibleFolders(machine.variables)
                .map(machine.environment()::path)
                .toList();
        for (Path folder : folders) {
            Files.createDirectories(folder);
        }

        for (Path folder : folders) {
            if (!folder.equals(Agent.valueOf(agent.name()).directory(machine.environment()))) {
                assertThat(machine.run("link", folder.toString()).exits(1).err())
                        .contains(agent.title);
            }
        }
    }

    @Test
    void settingsInEveryAgentsFolderOfAProjectMergeByKey() {
        assertThat(Preset.PROJECT)
                .filteredOn(pattern -> pattern.matches("[^/]+/"))
                .allMatch(folder -> Preset.isSettings(folder + "hooks.json"));
    }

    @Test
    void aChangeToAnyFileThatALinkWritesIntoAProjectIsStructural() {
        assertThat(Preset.PROJECT)
                .allMatch(pattern -> Messages.isStructural("repos/shop/files/" + pattern.replaceFirst("/$", "/a.sh")));
    }

    private static void fillToolkit(Machine machine, Agent agent) throws IOException {
        Path servers = mcpFile(machine, agent);
        Map<String, Object> server = agent == Agent.OPENCODE
                ? Map.of("command", List.of("docs-server"), "environment", Map.of("DOCS_TOKEN", "plum"))
                : Map.of("command", "docs-server", "env", Map.of("DOCS_TOKEN", "plum"));
        write(
                servers,
                SettingsText.parse(servers.toString(), "")
                        .with(known(agent).mcp().format().servers(), Map.of("docs", server))
                        .text());
        write(skills(machine, agent).resolve("review/SKILL.md"), "Review with care.\n");
        if (!known(agent).folder().instructions().isEmpty()) {
            write(instructions(machine, agent), "Be brief.\n");
        }
    }

    private static Path mcpFile(Machine machine, Agent agent) {
        return machine.environment()
                .in(agent.directory(machine.environment()))
                .path(known(agent).mcp().file());
    }

    private static Path instructions(Machine machine, Agent agent) {
        return agent.directory(machine.environment())
                .resolve(known(agent).folder().instructions());
    }

    private static Path skills(Machine machine, Agent agent) {
        String folder =
                known(agent).paths(Role.SHARED_SKILLS).stream().findFirst().orElse("skills");
        return machine.environment().in(agent.directory(machine.environment())).path(folder);
    }

    private static void write(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        Files.writeString(file, text);
    }

    private static KnownAgent known(Agent agent) {
        return KnownAgent.valueOf(agent.name());
    }
}
