package dev.satchel.commands.agent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.testing.Machine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The briefing block follows OpenClaw's workspace, and stays out of any repository. */
@Execution(ExecutionMode.CONCURRENT)
class OpenClawWorkspaceTest {
    private static final String SETTINGS = ".openclaw/openclaw.json";
    private static final String USUAL = ".openclaw/workspace/AGENTS.md";

    @TempDir
    Path world;

    private Machine machine;

    @BeforeEach
    void aStoreWithSomethingPrivate() throws IOException {
        machine = Machine.alone(world);
        machine.write("memory/core/me.md", "Private.\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            OPENCLAW_WORKSPACE_DIR=~/w | .openclaw/openclaw.json | {} | w
            OPENCLAW_WORKSPACE_DIR=~/w | .openclaw/openclaw.json | {agents: {defaults: {workspace: '~/d'}}} | d
            OPENCLAW_PROFILE=work | .openclaw-work/openclaw.json | {} | .openclaw-work/workspace
            OPENCLAW_PROFILE=default | .openclaw/openclaw.json | {} | .openclaw/workspace
            OPENCLAW_STATE_DIR=~/s | s/openclaw.json | {} | s/workspace
            OPENCLAW_HOME=~/h | h/.openclaw/openclaw.json | {agents: {defaults: {workspace: '~/d'}}} | h/d
            OPENCLAW_CONFIG_PATH=~/c.json | c.json | {agents: {defaults: {workspace: '${HOME}/d'}}} | d
            A=b | .openclaw/openclaw.json | {agents: {defaults: {workspace: '~/d'}, entries: {a: {workspace: '~/a'}}}} | a
            A=b | .openclaw/openclaw.json | {agents: {defaults: {workspace: '~/d'}, entries: {a: {}, main: {}}}} | d/main d/a
            A=b | .openclaw/openclaw.json | {agents: {entries: {a: {}, b: {}}}} | .openclaw/workspace-a .openclaw/workspace-b
            A=b | .openclaw/openclaw.json | {agents: {list: [{id: 'a'}, {id: 'b'}]}} | .openclaw/workspace .openclaw/workspace-b
            """)
    void connectAndLinkFollowAMovedWorkspace(String variable, String file, String settings, String workspaces)
            throws IOException {
        String[] nameAndValue = variable.split("=", 2);
        machine.variables.put(nameAndValue[0], nameAndValue[1]);
        write(file, settings);
        List<Path> expected = new ArrayList<>();
        for (String workspace : workspaces.split(" ", -1)) {
            expected.add(write(workspace + "/AGENTS.md", "Rules of " + workspace + ".\n"));
        }

        machine.pipe("connect openclaw\nlink openclaw").exits(0);

        assertThat(withBlock()).containsExactlyInAnyOrderElementsOf(expected);
        assertThat(machine.home.resolve(file)).content().contains("satchel");
        assertThat(machine.read("toolkit/openclaw/workspace/AGENTS.md"))
                .isEqualTo("Rules of " + workspaces.split(" ", -1)[0] + ".\n");
    }

    @Test
    void aWorkspaceThatWasLeftLosesItsBlock() throws IOException {
        machine.ok("connect", "openclaw");
        write(SETTINGS, "{agents: {defaults: {workspace: '~/second'}}}");
        machine.ok("connect", "openclaw");
        assertThat(withBlock()).containsExactly(machine.home.resolve("second/AGENTS.md"));

        write(SETTINGS, "{agents: {defaults: {workspace: '~/third'}}}");
        machine.ok("disconnect", "openclaw");
        assertThat(withBlock()).isEmpty();
    }

    @Test
    void aRepositoryGetsABlockOnlyInAFileThatItIgnores() throws IOException {
        Path rules = write(USUAL, "Mine.\n");
        git("init", "-q");
        assertThat(machine.ok("connect", "openclaw").err()).contains("does not ignore it", "MCP only");
        assertThat(rules).content().isEqualTo("Mine.\n");
        assertThat(machine.home.resolve(SETTINGS)).content().contains("satchel");

        write(".openclaw/workspace/.git/info/exclude", "AGENTS.md\n");
        machine.ok("connect", "openclaw");
        assertThat(rules).content().contains("Private.");

        git("add", "-f", "AGENTS.md");
        assertThat(machine.ok("connect", "openclaw").err()).contains("Git tracks");
        assertThat(rules).content().isEqualTo("Mine.\n");
    }

    @Test
    void aRepositoryAroundAWorkspaceThatIsNotThereYetCountsToo() throws IOException {
        machine.process("", "git", "init", "-q", ".openclaw").exits(0);

        machine.ok("connect", "openclaw");

        assertThat(withBlock()).isEmpty();
    }

    @Test
    void theNextSyncTakesTheBlockOutOfAWorkspaceThatBecameARepository() throws IOException {
        Path rules = write(USUAL, "Mine.\n");
        machine.ok("connect", "openclaw");
        git("init", "-q");

        assertThat(machine.ok("sync").err()).contains("The block was taken out");

        assertThat(rules).content().isEqualTo("Mine.\n");
        assertThat(machine.ok("sync").err()).doesNotContain("block");
    }

    private void git(String... arguments) throws IOException {
        machine.process(
                        "",
                        Stream.concat(Stream.of("git", "-C", ".openclaw/workspace"), Stream.of(arguments))
                                .toArray(String[]::new))
                .exits(0);
    }

    private List<Path> withBlock() throws IOException {
        List<Path> found = new ArrayList<>();
        try (Stream<Path> files = Files.walk(machine.home)) {
            for (Path file : files.filter(path -> path.endsWith("AGENTS.md")).toList()) {
                if (Files.readString(file).contains("Private.")) {
                    found.add(file);
                }
            }
        }
        return found;
    }

    private Path write(String path, String text) throws IOException {
        Files.createDirectories(machine.home.resolve(path).getParent());
        return Files.writeString(machine.home.resolve(path), text);
    }
}
