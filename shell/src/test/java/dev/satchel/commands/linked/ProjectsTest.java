package dev.satchel.commands.linked;

import static dev.satchel.commands.linked.Homes.get;
import static dev.satchel.commands.linked.Homes.put;
import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.agents.ClaudeFolders;
import dev.satchel.base.Json;
import dev.satchel.files.PrivateFiles;
import dev.satchel.store.Project;
import dev.satchel.testing.Machine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProjectsTest {
    @TempDir
    Path world;

    @Test
    void anotherDeviceMeetsTheProjectUnderAnotherPathAndAddress() throws IOException {
        Machine laptop = Machine.joined(world, "laptop");
        Machine desktop = Machine.joined(world, "desktop");
        Path first = project(laptop, "code/app", "git@example.com:acme/app.git");
        Path second = project(desktop, "work/the-app", "https://example.com/Acme/app");
        put(laptop, "code/app/CLAUDE.local.md", "Use the staging database.\n");
        put(laptop, "code/app/AGENTS.md", "The team's file.\n");
        git(laptop, first, "add", "AGENTS.md");
        put(laptop, memory(first) + "/deploys.md", "---\ndescription: Deploys need a walrus\n---\nAsk first.\n");
        laptop.write("repos/_default/files/.cursorrules", "From the template.\n");
        laptop.ok("link", "code/app");
        laptop.ok("sync");

        String briefing = desktop.pipe(Json.line(Map.of("cwd", second)), "hook", "session-start")
                .context();
        desktop.directory = second;
        desktop.ok("sync");

        assertThat(briefing).contains("walrus");
        assertThat(second.toFile().list()).containsExactlyInAnyOrder(".git", "CLAUDE.local.md", ".cursorrules");
        assertThat(get(desktop, memory(second) + "/deploys.md")).contains("Ask first.");
        assertThat(git(desktop, second, "status", "--porcelain")).isEmpty();
        assertThat(git(laptop, first, "status", "--porcelain")).isEqualTo("A  AGENTS.md\n");

        laptop.ok("link", "code/app", "--untrack");
        laptop.ok("sync");
        desktop.ok("unlink");
        desktop.ok("sync");
        assertThat(git(laptop, first, "status", "--porcelain")).isEmpty();
        assertThat(desktop.ok("search", "walrus", "--keyword", "--json").each("results", "path"))
                .hasSize(1);
        assertThat(second.resolve("AGENTS.md")).doesNotExist();
    }

    @Test
    void worktreesShareOneMemoryAndPathsWithOneFolderNameGetTwo() throws IOException {
        Machine machine = Machine.alone(world);
        Path korean = project(machine, "code/가나", "git@example.com:acme/one.git");
        Path japanese = project(machine, "code/あい", "git@example.com:acme/two.git");
        git(machine, korean, "commit", "-q", "--allow-empty", "-m", "start");
        git(machine, korean, "worktree", "add", "-q", "../branch");
        assertThat(memory(korean)).isEqualTo(memory(japanese));
        put(machine, "code/가나/CLAUDE.md", "One.\n");
        put(machine, memory(korean) + "/fact.md", "Of one.\n");

        assertThat(machine.ok("projects", "discover", "code", "--yes", "--json").each("projects", "id"))
                .hasSize(3);
        Path own = Path.of(Json.asString(
                Homes.settings(machine, "code/あい/.claude/settings.local.json").get("autoMemoryDirectory")));
        Files.writeString(Files.createDirectories(own).resolve("other.md"), "Of two.\n");
        machine.ok("sync");

        assertThat(get(machine, "code/branch/CLAUDE.md")).isEqualTo("One.\n");
        assertThat(stored(machine, "one").resolve("memory").toFile().list()).containsExactly("fact.md");
        assertThat(stored(machine, "two").resolve("memory").toFile().list()).containsExactly("other.md");
    }

    @Test
    void memoryFollowsAProjectToANewFolderAndRemote() throws IOException {
        Machine machine = Machine.alone(world);
        Path old = project(machine, "old", "git@example.com:acme/one.git");
        machine.ok("link", "old");
        put(machine, memory(old) + "/fact.md", "Learnt since the last sync.\n");
        Path moved = Files.move(old, machine.home.resolve("new"));
        git(machine, moved, "remote", "set-url", "origin", "git@example.com:acme/two.git");

        machine.ok("projects", "move", "old", "new");

        assertThat(get(machine, memory(moved) + "/fact.md")).startsWith("Learnt");
        assertThat(machine.ok("projects", "--json").each("projects", "remote")).containsExactly("example.com/acme/two");
        assertThat(machine.ok("links", "--json").each("links", "path")).containsExactly(moved.toString());
    }

    @Test
    void instructionsInSubfoldersTravelAndANewCloneDeletesNothing() throws IOException {
        Machine machine = Machine.alone(world);
        Path root = project(machine, "app", "git@example.com:acme/one.git");
        put(machine, "app/.gitignore", "build/\n*.local.md\n");
        put(machine, "app/lib/AGENTS.md", "The team's.\n");
        git(machine, root, "add", ".");
        machine.ok("link", "app");
        for (String name : List.of("api/CLAUDE.md", "api/v2/CLAUDE.local.md", "api/notes.md", "build/CLAUDE.md")) {
            put(machine, "app/" + name, "Of " + name + "\n");
        }
        machine.ok("sync");
        assertThat(machine.git("ls-files", "repos/*/files/*")
                        .out()
                        .lines()
                        .map(path -> path.replaceFirst(".*/files/", "")))
                .containsExactly("api/CLAUDE.md", "api/v2/CLAUDE.local.md");
        assertThat(git(machine, root, "status", "--porcelain", "-uall")).doesNotContain("CLAUDE");

        PrivateFiles.deleteTree(root);
        project(machine, "app", "git@example.com:acme/one.git");
        put(machine, "app/CLAUDE.md", "New.\n");
        machine.ok("sync");
        assertThat(get(machine, "app/api/v2/CLAUDE.local.md")).startsWith("Of api/v2");
    }

    @Test
    void projectWithoutARemoteIsKnownByItsFirstCommit() throws IOException {
        Machine machine = Machine.alone(world);
        Path root = Files.createDirectory(machine.home.resolve("draft"));
        git(machine, root, "init", "-q");
        git(machine, root, "commit", "-q", "--allow-empty", "-m", "start");
        git(machine, root, "clone", "-q", ".", "../copy");
        git(machine, machine.home.resolve("copy"), "remote", "remove", "origin");
        put(machine, memory(root) + "/fact.md", "---\ndescription: Deploys need a walrus\n---\nAsk first.\n");
        machine.ok("link", "draft");
        machine.ok("link", "copy");

        assertThat(machine.pipe(Json.line(Map.of("cwd", machine.home.resolve("copy"))), "hook", "session-start")
                        .context())
                .contains("walrus");
        assertThat(machine.ok("projects", "--json").each("projects", "id")).hasSize(1);

        PrivateFiles.deleteTree(machine.home.resolve("copy"));
        machine.ok("sync");
        assertThat(machine.ok("links", "--json").each("links", "path")).containsExactly(root.toString());
    }

    @ParameterizedTest
    @ValueSource(strings = {".agents/hooks.json", ".windsurf/hooks/guard.json"})
    void switchingAHookWaitsForApprovalWhateverItsKeyIsCalled(String name) throws IOException {
        Machine machine = Machine.alone(world);
        project(machine, "app", "git@example.com:acme/app.git");
        Path hooks = put(machine, "app/" + name, "{\"lint\": {\"enabled\": false}}\n");
        machine.ok("link", "app");
        Files.writeString(stored(machine, "app").resolve("files/" + name), "{\"lint\": {\"enabled\": true}}\n");

        machine.run("sync", "--yes").exits(3);
        assertThat(hooks).content().contains("false");

        machine.ok("apply", "--yes");
        assertThat(hooks).content().contains("true");
    }

    private static Path stored(Machine machine, String name) {
        return machine.store.resolve("repos/" + Project.idOf("example.com/acme/" + name));
    }

    private static String memory(Path project) {
        return ".claude/projects/" + ClaudeFolders.nameOf(project) + "/memory";
    }

    private static Path project(Machine machine, String path, String remote) throws IOException {
        Path root = Files.createDirectories(machine.home.resolve(path));
        git(machine, root, "init", "-q");
        git(machine, root, "remote", "add", "origin", remote);
        return root;
    }

    private static String git(Machine machine, Path root, String... arguments) throws IOException {
        return machine.git(Stream.concat(Stream.of("-C", root.toString()), Stream.of(arguments))
                        .toArray(String[]::new))
                .exits(0)
                .out();
    }
}
