package dev.satchel.commands.protect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.base.Json;
import dev.satchel.testing.Machine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A personal store, which is the default, and one for work. */
class WallTest {
    @TempDir
    Path world;

    Machine machine;

    @BeforeEach
    void makeTwoStores() throws IOException {
        machine = new Machine(world, "laptop");
        machine.ok("init", "store", "--name", "personal");
        machine.ok("init", "work-store", "--name", "work");
        machine.write("memory/core/plan.md", "The plan is a holiday.\n");
        Files.createDirectories(machine.home.resolve("work-store/memory/core"));
        Files.writeString(machine.home.resolve("work-store/memory/core/plan.md"), "The plan is a merger.\n");
        machine.ok("use", "work", "--for", "~/work", "--for", "git.example.com/acme");
    }

    private Path folder(String path) throws IOException {
        return Files.createDirectories(machine.home.resolve(path));
    }

    private Path project(String path, String remote) throws IOException {
        Files.writeString(folder(path + "/.git").resolve("config"), "[remote \"origin\"]\n\turl = " + remote + "\n");
        return folder(path);
    }

    private String storeAt(Path directory) {
        machine.directory = directory;
        return machine.ok("stores").out().replaceFirst("(?s).*In use here: (\\S+).*", "$1");
    }

    private String briefingAt(Path directory) {
        return machine.pipe(Json.line(Json.object("cwd", directory)), "hook", "session-start")
                .exits(0)
                .context();
    }

    @Test
    void theNearestFolderOrProjectChoosesTheStore() throws IOException {
        machine.ok("use", "personal", "--for", "~/work/hobby", "--for", "https://git.example.com/me");
        project(".", "git@git.example.com:me/dotfiles.git");

        assertThat(storeAt(folder("work/notes"))).isEqualTo("work");
        assertThat(storeAt(folder("workshop"))).isEqualTo("personal");
        assertThat(storeAt(folder("work/hobby/src"))).isEqualTo("personal");
        assertThat(storeAt(folder("work-store/memory"))).isEqualTo("work");
        assertThat(storeAt(project("work/hobby/api", "ssh://git@git.example.com:22/Acme/api.git")))
                .isEqualTo("work");
        assertThat(storeAt(project("work/hobby/api/vendor/lib", "https://git.example.com/other/lib")))
                .isEqualTo("work");
        assertThat(storeAt(project("fan", "https://git.example.com/acme-fans/site")))
                .isEqualTo("personal");
        assertThat(storeAt(Files.createSymbolicLink(machine.home.resolve("link"), folder("work/notes"))))
                .isEqualTo("work");
    }

    @Test
    void aFolderThatBecomesALinkLaterKeepsItsStore() throws IOException {
        Files.createSymbolicLink(machine.home.resolve("work"), folder("disk/projects"));

        assertThat(storeAt(folder("disk/projects/api"))).isEqualTo("work");
    }

    @Test
    void theHookBriefsFromTheStoreOfTheAgentsFolderAlone() throws IOException {
        assertThat(briefingAt(project("api", "git@git.example.com:acme/api.git")))
                .contains("merger")
                .doesNotContain("holiday");
        machine.directory = folder("work");
        assertThat(briefingAt(machine.home)).contains("holiday").doesNotContain("merger");

        Files.move(machine.home.resolve("work-store"), machine.home.resolve("unmounted"));
        assertThat(briefingAt(folder("work")))
                .contains("not available", "The store `work` is not at")
                .doesNotContain("holiday");
    }

    @Test
    void oneProcessSearchesEachStoreApart() throws IOException {
        machine.directory = folder("work");
        String script = "search plan --keyword --json\nsearch plan --keyword --json --store personal\n";

        assertThat(machine.pipe(script).exits(0).out().lines())
                .satisfiesExactly(
                        work -> assertThat(work).contains("merger").doesNotContain("holiday"),
                        personal -> assertThat(personal).contains("holiday").doesNotContain("merger"));
        assertThat(machine.run("show", "../store/memory/core/plan.md").exits(1).all())
                .contains("There is no memory")
                .doesNotContain("holiday");
        assertThat(machine.run("list", "--store", "wrok").exits(1).err()).contains("There is no store `wrok`");
    }

    @Test
    void eachStoreHasAKeyOfItsOwn() {
        machine.ok("encrypt", "notes");
        machine.ok("key", "export", "personal.key");
        machine.ok("encrypt", "notes", "--store", "work");

        assertThat(machine.run("key", "import", "personal.key", "--store", "work")
                        .exits(1)
                        .err())
                .contains("already has another key");
    }

    @Test
    void aStoreCannotBeMadeInsideOrAroundAnother() throws IOException {
        assertThat(machine.run("init", "store/memory/domain/acme").exits(1).err())
                .contains("lies inside the store `personal`");
        machine.ok("init", "clients/acme");
        assertThat(machine.run("init", "clients").exits(1).err()).contains("holds the store `acme`");
    }

    @Test
    void useTakesAwayOnlyWhatThatStoreHas() throws IOException {
        assertThat(machine.run("use", "personal", "--for", "~/work", "--remove")
                        .exits(1)
                        .err())
                .contains("`personal` is not used for");
        assertThat(storeAt(folder("work"))).isEqualTo("work");

        machine.ok("use", "work", "--for", "~/work", "--remove");
        assertThat(storeAt(folder("work"))).isEqualTo("personal");
        machine.ok("use", "work");
        assertThat(storeAt(machine.home)).isEqualTo("work");
    }
}
