package dev.satchel.commands.linked;

import static dev.satchel.commands.linked.Homes.get;
import static dev.satchel.commands.linked.Homes.put;
import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.base.Progress;
import dev.satchel.home.Environment;
import dev.satchel.home.Home;
import dev.satchel.linked.Carrier;
import dev.satchel.linked.LinkList;
import dev.satchel.linked.Take;
import dev.satchel.store.Store;
import dev.satchel.store.Stores;
import dev.satchel.testing.Machine;
import dev.satchel.testing.Tokens;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FoldersTest {
    @TempDir
    Path world;

    @Test
    void namesAreMappedEditsMergeAndTheFolderIsSearchedAlone() throws IOException {
        Machine machine = Machine.alone(world);
        put(machine, "vault/Meeting Notes.md", "- pelican budget\n");
        put(machine, "vault/To Do.md", "- call\n");
        put(machine, "vault/.env", "A=b\n");
        machine.write("memory/domain/bird.md", "A pelican.\n");
        machine.write("workspaces/work/road-map.md", "Later.\n");
        machine.ok("link", "vault", "--as", "work", "--names", "title", "--map", "To Do.md=tasks.md");

        put(machine, "vault/Meeting Notes.md", "- pelican budget\n- from here\n");
        machine.write("workspaces/work/meeting-notes.md", "- pelican budget\n- from there\n");
        machine.ok("sync");

        assertThat(get(machine, "vault/Meeting Notes.md"))
                .contains("from here", "from there")
                .isEqualTo(machine.read("workspaces/work/meeting-notes.md"));
        assertThat(machine.home.resolve("vault/Road Map.md")).hasContent("Later.");
        assertThat(machine.store.resolve("workspaces/work").toFile().list())
                .containsExactlyInAnyOrder("meeting-notes.md", "tasks.md", "road-map.md");
        assertThat(machine.ok("search", "pelican", "--workspace", "work", "--keyword", "--json")
                        .each("results", "path"))
                .containsExactly("workspaces/work/meeting-notes.md");
    }

    @Test
    void nothingIsDeletedWithoutConsentOrForAMissingFolder() throws IOException {
        Machine machine = Machine.alone(world);
        for (String name : List.of("a", "b", "c")) {
            put(machine, "vault/" + name + ".md", "Note " + name + "\n");
        }
        Path vault = machine.home.resolve("vault");
        Path stored = machine.store.resolve("workspaces/vault");
        machine.ok("link", "vault");

        Files.move(vault, machine.home.resolve("away"));
        Files.createDirectory(vault);
        assertThat(machine.ok("sync", "--yes").err()).contains("missing or empty");
        assertThat(stored.toFile().list()).hasSize(3);
        Files.move(machine.home.resolve("away"), vault, StandardCopyOption.REPLACE_EXISTING);

        Files.delete(stored.resolve("a.md"));
        Files.move(stored.resolve("b.md"), stored.resolve("renamed.md"));
        machine.run("sync").exits(3);
        assertThat(vault.toFile().list()).containsExactlyInAnyOrder("a.md", "renamed.md", "c.md");
        Files.delete(vault.resolve("c.md"));
        machine.ok("sync", "--yes");
        assertThat(vault.toFile().list()).containsExactly("renamed.md");
        assertThat(stored.toFile().list()).containsExactly("renamed.md");
    }

    @Test
    void secretsBriefingsAndWhatLiesBehindASymlinkStayHere() throws IOException {
        Machine machine = Machine.joined(world, "laptop");
        String block = "<!-- satchel:start -->\nprivate briefing\n<!-- satchel:end -->\n";
        put(machine, "agent/AGENTS.md", "Be brief.\n\n" + block);
        put(machine, "agent/ci.md", "Use " + Tokens.github(7) + "\n");
        Files.createSymbolicLink(machine.home.resolve("agent/diary.md"), put(machine, "diary.md", "dear diary\n"));

        machine.run("link", "agent").exits(3);
        machine.write("workspaces/agent/AGENTS.md", "Be brief.\nBe kind.\n");
        machine.write("workspaces/agent/diary.md", "From the remote.\n");
        machine.run("sync").exits(3);

        assertThat(get(machine, "agent/AGENTS.md")).isEqualTo("Be brief.\nBe kind.\n\n" + block);
        assertThat(get(machine, "diary.md")).isEqualTo("dear diary\n");
        assertThat(machine.allObjects(Machine.remote(world)))
                .contains("Be kind.")
                .doesNotContain("ghp_", "private briefing", "dear diary");
    }

    @Test
    void fileThatAnAgentSavesDuringTheCarryIsMerged() throws IOException {
        Machine machine = Machine.alone(world);
        Path note = put(machine, "vault/a.md", "one\n\ntwo\n");
        machine.ok("link", "vault");
        machine.write("workspaces/vault/a.md", "one\nfrom the store\n\ntwo\n");

        try (Store store = new Stores(Home.of(new Environment(machine.variables, machine.home))).open(null)) {
            Carrier.run(
                    store,
                    new LinkList(store).all(),
                    "carry",
                    difference -> {
                        try {
                            Files.writeString(note, "from the agent\n", StandardOpenOption.APPEND);
                        } catch (IOException e) {
                            throw new UncheckedIOException(e);
                        }
                        return Take.HARMLESS;
                    },
                    false,
                    Progress.NONE);
        }
        machine.ok("sync");

        assertThat(machine.read("workspaces/vault/a.md"))
                .isEqualTo("one\nfrom the store\n\ntwo\nfrom the agent\n")
                .isEqualTo(Files.readString(note));
    }

    @Test
    void foldersThatWouldExposeTooMuchAreRefused() throws IOException {
        Machine machine = Machine.alone(world);
        put(machine, "vault/a.md", "A\n");
        machine.run("link", "~", "--as", "all").exits(1);
        machine.run("link", "store/memory", "--as", "again").exits(1);
        machine.run("link", "nowhere").exits(1);
        machine.run("link", "vault", "--as", "../out").exits(2);
        machine.run("link", "vault", "--as", "toolkit/claude").exits(2);
        machine.ok("link", "vault", "--dry-run");
        assertThat(machine.ok("links", "--json").each("links", "name")).isEmpty();
        assertThat(machine.store.resolve("workspaces")).doesNotExist();
    }

    @Test
    void namesKeepTheirSpellingOnAnotherDeviceAndExclusionsOutliveLinkingAgain() throws IOException {
        Machine laptop = Machine.joined(world, "laptop");
        Machine desktop = Machine.joined(world, "desktop");
        put(laptop, "vault/iPhone sci-fi.md", "A list.\n");
        put(laptop, "vault/My Diary.md", "dear diary\n");
        laptop.ok("link", "vault", "--names", "title", "--exclude", "My Diary.md");
        laptop.ok("link", "vault");
        laptop.ok("sync");
        desktop.ok("sync");
        desktop.ok("link", "vault", "--names", "title");

        assertThat(desktop.store.resolve("workspaces/vault").toFile().list()).containsExactly("iphone-sci-fi.md");
        assertThat(desktop.home.resolve("vault").toFile().list()).containsExactly("iPhone sci-fi.md");
    }

    @Test
    void folderThatLeftTheStoreIsNotEmptiedHereAndDoctorSaysSo() throws IOException {
        Machine machine = Machine.alone(world);
        put(machine, "vault/a.md", "A\n");
        put(machine, "vault/b.md", "B\n");
        machine.ok("link", "vault");
        machine.ok("undo");

        machine.ok("sync", "--yes");
        assertThat(machine.home.resolve("vault").toFile().list()).hasSize(2);
        assertThat(machine.run("doctor").exits(3).out()).contains("has lost workspaces/vault");
        machine.ok("link", "vault");
        assertThat(machine.read("workspaces/vault/b.md")).isEqualTo("B\n");
    }

    @Test
    void codeWaitsAndBriefingsStayUnderAnyName() throws IOException {
        Machine machine = Machine.alone(world);
        put(machine, ".openclaw/workspace/AGENTS.md", "Be brief.\n");
        machine.ok("connect", "openclaw");
        put(machine, ".claude/commands/copy.md", get(machine, ".openclaw/workspace/AGENTS.md"));
        machine.write("workspaces/mine/status.md", "Now: !`date`\n");
        machine.write("workspaces/mine/plain.txt", "date\n");

        machine.run("link", ".claude/commands", "--as", "mine", "--map", "run.sh=plain.txt", "--yes")
                .exits(3);

        assertThat(machine.home.resolve(".claude/commands").toFile().list()).containsExactly("copy.md");
        assertThat(machine.read("workspaces/mine/copy.md")).isEqualTo("Be brief.\n");
    }
}
