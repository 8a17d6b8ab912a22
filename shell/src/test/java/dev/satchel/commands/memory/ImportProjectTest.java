package dev.satchel.commands.memory;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.agents.ClaudeFolders;
import dev.satchel.files.PrivateFiles;
import dev.satchel.testing.Machine;
import dev.satchel.testing.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImportProjectTest {
    @TempDir
    Path world;

    private Machine machine;

    @BeforeEach
    void start() throws IOException {
        machine = Machine.alone(world);
    }

    @Test
    void claudesFolderOfEachProjectComesOnceAndForThatProject() throws IOException {
        String shop = claudeMemory(repository("code/checkout", "shop"), "Port 5432.\n");
        String blog = claudeMemory(repository("code/blog", "blog"), "Port 6432.\n");

        assertThat(machine.ok("import", shop).out()).contains("Their project is shop");
        assertThat(machine.ok("import", blog, "--json").json()).containsEntry("project", "blog");

        assertThat(machine.read("memory/domain/db.md"))
                .isEqualTo("---\nproject: shop\nrepository: example.com/me/shop\n---\nPort 5432.\n");
        assertThat(machine.read("memory/domain/blog/db.md")).contains("project: blog", "6432");
        assertThat(machine.read("memory/domain/blog/style.md")).contains("project: blog", "Terse.");
        machine.ok("forget", "memory/domain/blog/style.md", "--yes");
        addsNothing(shop, blog, ".claude", shop + "/db.md");
    }

    @ParameterizedTest
    @CsvSource({"-Users-ann-code-my-app,my-app", "C--Users-ann-shop,shop", "my-app,my-app", "-home-ann,''"})
    void aFolderOfAnotherMachineShowsItsProjectByItsName(String folder, String project) throws IOException {
        put(".claude/projects/" + folder + "/memory/db.md", "Port 5432.\n");

        assertThat(machine.ok("import", ".claude/projects/" + folder + "/memory", "--json")
                        .json())
                .containsEntry("project", project);
    }

    @ParameterizedTest
    @CsvSource({
        "shop,docs,pom.xml,shop",
        "shop,docs,README.md,shop",
        "shop,docs,docs/.obsidian/app.json,shop",
        "shop,.,src/main.c,shop",
        "brain,.,README.md,''",
        "brain,docs,.obsidian/app.json,''",
        "brain,docs,a.md b.md people/c.md,''",
        "dotfiles,docs,install.sh,''",
        "other-store,docs,satchel.json,''",
        ".,docs,install.sh,''"
    })
    void aRepositoryIsTheProjectUnlessItKeepsNotes(String root, String folder, String others, String project)
            throws IOException {
        repository(root, "shop");
        put(root + "/docs/db.md", "Port 5432.\n");
        for (String other : others.split(" ", -1)) {
            put(root + "/" + other, "{}");
        }

        assertThat(machine.ok("import", root + "/" + folder, "--json").json()).containsEntry("project", project);
        addsNothing(root + "/" + folder);
    }

    @Test
    void theOptionSetsTheProjectAndDamagesNoFile() throws IOException {
        put("notes/plain.md", "\uFEFFOne.\r\n");
        put("notes/own.md", "---\nproject: blog\n---\nTwo.\n");
        put("notes/open.md", "---\nname: open\nThree.\n");

        Result result = machine.ok("import", "notes", "--project", "shop");

        assertThat(result.err()).contains("1 memory kept the project");
        assertThat(machine.read("memory/domain/plain.md")).isEqualTo("\uFEFF---\r\nproject: shop\r\n---\r\nOne.\r\n");
        assertThat(machine.read("memory/domain/own.md")).isEqualTo("---\nproject: blog\n---\nTwo.\n");
        assertThat(machine.read("repos/shop/memory/open.md")).isEqualTo("---\nname: open\nThree.\n");
        assertThat(machine.ok("import", "notes", "--project", "shop", "--json").each("changes", "path"))
                .isEmpty();
    }

    @Test
    void tidyProposesTheProjectThatAnEarlierImportLost() throws IOException {
        Path shop = repository("shop", "shop");
        String claudes = claudeMemory(repository("blog", "blog"), "Port 6432.\n");
        claudeMemory(shop, "Port 5432.\n");
        put("shop/memory-bank/goal.md", "Sell tea.\n");
        put("notes/me.md", "Likes tea.\n");
        machine.ok("import", "notes");
        machine.ok("import", "shop/memory-bank", "--project", "");
        machine.ok("import", claudes, "--project", "");
        assertThat(machine.ok("tidy", "--only", "project", "--json").each("proposals", "path"))
                .isEmpty();
        // Now it is as release 0.2.0 left it.
        Path log = PrivateFiles.children(machine.store.resolve("imports")).get(0);
        Files.move(log, log.resolveSibling(log.getFileName().toString().replace("everywhere-", "")));
        machine.ok("archive", "style");
        addsNothing(claudes, "shop/memory-bank");
        assertThat(machine.ok("import", claudes).err()).contains("tidy --only project");

        machine.directory = shop;
        machine.ok("tidy", "--only", "project", "--yes");

        assertThat(machine.read("memory/domain/db.md")).contains("project: blog", "6432");
        assertThat(machine.read("memory/archive/style.md")).contains("project: blog");
        assertThat(machine.read("memory/domain/goal.md")).contains("project: shop");
        assertThat(machine.read("memory/domain/me.md")).isEqualTo("Likes tea.\n");
        machine.directory = machine.home;
        addsNothing(claudes, "shop/memory-bank");
    }

    private void addsNothing(String... sources) {
        for (String source : sources) {
            assertThat(machine.ok("import", source, "--json").each("changes", "path"))
                    .as(source)
                    .isEmpty();
        }
    }

    private String claudeMemory(Path project, String database) throws IOException {
        String folder = ".claude/projects/" + ClaudeFolders.nameOf(project) + "/memory";
        put(folder + "/db.md", database);
        put(folder + "/style.md", "Terse.\n");
        return folder;
    }

    private Path repository(String path, String name) throws IOException {
        put(path + "/.git/config", "[remote \"origin\"]\nurl = git@example.com:me/" + name + ".git\n");
        return machine.home.resolve(path);
    }

    private void put(String path, String text) throws IOException {
        Path file = machine.home.resolve(path).normalize();
        Files.createDirectories(file.getParent());
        Files.writeString(file, text);
    }
}
