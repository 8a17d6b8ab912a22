package dev.satchel.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.files.PrivateFiles;
import dev.satchel.git.Blob;
import dev.satchel.home.Environment;
import dev.satchel.home.Home;
import dev.satchel.store.Store;
import dev.satchel.store.Stores;
import dev.satchel.testing.Machine;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Stores, with their local state and remote, as released versions left them. {@code released/make.sh} tells how. */
class ReleasedStoreTest {
    private static final String DIARY = "memory/domain/private/diary.md";
    private static final String SESSION = "0b0e7a52-6a3c-4d0e-9c1f-2f6d8f1a7c11";
    private static final String MADE_IN = "/tmp/satchel-fixture";
    private static final List<String> TIES =
            List.of("/.claude\ntoolkit/claude\n", "/vault\nworkspaces/vault\n", "/shop\nrepos/shop-141f0bbc/files\n");

    @TempDir
    Path world;

    @ParameterizedTest
    @ValueSource(strings = {"0.1.0", "0.2.0"})
    void todaysVersionOpensItWholeAndCarriesOn(String release) throws IOException {
        Machine machine = unpack(release);
        String head = machine.head();

        assertThat(machine.ok("list", "--json").each("memories", "name"))
                .filteredOn(name -> !name.startsWith("day"))
                .containsExactlyInAnyOrder("style", "deploy", "배포", "old-build", "private/diary", "draft");
        assertThat(machine.ok("search", "배포", "--keyword", "--json").each("results", "name"))
                .containsExactly("배포");
        assertThat(machine.ok("search", "ant", "--keyword", "--json").each("results", "tier"))
                .containsExactly("archive");
        assertThat(machine.ok("brief", "--project", "shop").out())
                .contains("Writes tests first.", "Buy a new keyboard.", "How we release");
        assertThat(machine.ok("config").out())
                .containsPattern("search.limit +7 +local")
                .containsPattern("hook.deadline +9 +store");
        assertThat(machine.ok("devices", "--json").each("devices", "name"))
                .containsExactlyInAnyOrder("laptop", "desktop");
        assertThat(machine.ok("log", "deploy", "--json").each("commits", "device"))
                .contains("laptop", "desktop");
        assertThat(machine.run("conflicts", "--json").each("conflicts", "path"))
                .containsExactly("memory/domain/deploy.md");
        assertThat(machine.head()).as("reading commits nothing").isEqualTo(head);

        machine.ok("undo");
        assertThat(machine.read("memory/core/style.md"))
                .contains("small commits")
                .doesNotContain("tests first");
        machine.ok("restore", "mistake");
        assertThat(machine.read("memory/domain/mistake.md")).contains("The wiki has moved.");
        machine.ok("resolve", "deploy", "--mine");
        assertThat(machine.read("memory/domain/deploy.md"))
                .contains("pinned: true", "Thursday")
                .doesNotContain("Tuesday");
        Files.delete(machine.store.resolve(DIARY));
        machine.ok("restore", DIARY);
        assertThat(machine.read(DIARY)).contains("Quokkas smile.");

        machine.ok("sync");
        assertThat(machine.allObjects(machine.home.resolve("remote.git")))
                .contains("Saved by hand")
                .doesNotContain("Quokkas");
        machine.ok("doctor");
    }

    @ParameterizedTest
    @ValueSource(strings = "0.2.0")
    void linksTeamsConversationsRulesAndCopiesCarryOn(String release) throws IOException {
        Machine machine = unpack(release);
        machine.ok("resolve", "deploy", "--mine");
        machine.ok("drift");
        assertThat(machine.ok("override").out()).contains("work", "theme", "light");
        assertThat(machine.ok("projects").out()).contains("example.com/acme/shop");

        // Only the remembered common state can tell these two edits from a conflict.
        Path notes = machine.home.resolve("vault/Meeting Notes.md");
        String stored = "workspaces/vault/meeting-notes.md";
        Files.writeString(notes, Files.readString(notes).replace("agreed", "open"));
        machine.write(stored, machine.read(stored).replace("noon", "one"));
        machine.ok("sync");
        assertThat(notes).hasContent("Agenda\n\nThe budget is open.\n\nThe launch is in May.\n\nLunch is at one.\n");
        assertThat(machine.read("toolkit/claude/settings.json"))
                .contains("dark")
                .doesNotContain("opus");

        machine.pipe("share --yes\nteam merge\nsync\n").exits(0);
        assertThat(machine.ok("search", "Thursday", "--keyword", "--json").each("results", "path"))
                .containsExactlyInAnyOrder("memory/domain/deploy.md", "team/crew/shop/deploy-0bf5e8900b.md");

        Path session = machine.home.resolve(".claude/projects/-srv-shop/" + SESSION + ".jsonl");
        Files.delete(session);
        machine.ok("conversations", "restore", SESSION);
        assertThat(session).content().contains("Why do wombats dig?");

        machine.ok("rules", "accept", "7a1fc67d");
        assertThat(machine.ok("brief").out()).contains("Lint before each commit.");

        Files.delete(machine.store.resolve("memory/archive/day7.md"));
        machine.ok("backup", "restore", "--yes");
        assertThat(machine.read("memory/archive/day7.md")).contains("as on day 7");

        Machine other = new Machine(world, "other");
        other.ok("init", other.store.toString());
        other.ok("import", machine.home.resolve("export.json").toString());
        assertThat(other.read("memory/domain/배포.md")).contains("금요일");
    }

    private Machine unpack(String release) throws IOException {
        Machine machine = new Machine(world, "laptop");
        Path archive =
                Path.of("src/test/resources/released", release + ".tar.gz").toAbsolutePath();
        machine.process("", "tar", "-xzf", archive.toString(), "--no-same-owner")
                .exits(0);
        Path state = Files.move(machine.home.resolve("state"), machine.home.resolve("satchel"));
        machine.variables.remove("SATCHEL_DEVICE");
        machine.git("config", "--global", "url." + machine.home + "/.insteadOf", "file:///fixture/")
                .exits(0);
        Path local = machine.store.resolve(".git/satchel");
        for (Path file :
                List.of(state.resolve("config.json"), local.resolve("state.json"), local.resolve("links.json"))) {
            if (Files.exists(file)) {
                Files.writeString(file, Files.readString(file).replace(MADE_IN, machine.home.toString()));
            }
        }

        // The names of a link's state and of the cache come from their folders' paths.
        for (String tie : TIES) {
            Path old = local.resolve("links/" + tieId(MADE_IN + tie));
            if (Files.exists(old)) {
                Files.move(old, old.resolveSibling(tieId(machine.home + tie)));
            }
        }
        try (Store store = new Stores(Home.of(new Environment(machine.variables, machine.home))).open(null)) {
            Files.move(PrivateFiles.children(state.resolve("cache")).get(0), store.cacheDirectory());
        }
        ByteBuffer key = ByteBuffer.allocate(148).put("\0GITCRYPTKEY".getBytes(StandardCharsets.UTF_8));
        IntStream.of(2, 0, 1, 4, 0, 3, 32).forEach(key::putInt);
        IntStream.range(0, 32).forEach(b -> key.put((byte) b));
        key.putInt(5).putInt(64);
        IntStream.range(32, 96).forEach(b -> key.put((byte) b));
        PrivateFiles.replace(machine.store.resolve(".git/git-crypt/keys/default"), key.array());
        return machine;
    }

    private static String tieId(String folders) {
        return Blob.idOf(folders.getBytes(StandardCharsets.UTF_8)).name().substring(0, 16);
    }
}
