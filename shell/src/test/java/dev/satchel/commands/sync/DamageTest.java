package dev.satchel.commands.sync;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.files.FileStat;
import dev.satchel.files.Folder;
import dev.satchel.files.PrivateFiles;
import dev.satchel.testing.Machine;
import dev.satchel.testing.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Empties, cuts and deletes each kind of file that is not the user's own. */
class DamageTest {
    private static final String RULE = """
            {"format": 1, "gate": {"rules": [{"id": "acme", "title": "an Acme key", "pattern": "acme_[0-9]{8}"}]}}
            """;

    private enum Damage {
        EMPTIED,
        CUT,
        DELETED;

        void to(Path file) throws IOException {
            byte[] bytes = Files.readAllBytes(file);
            Files.delete(file);
            if (this != DELETED) {
                Files.write(file, Arrays.copyOf(bytes, this == CUT ? bytes.length / 2 : 0));
            }
        }
    }

    @TempDir
    Path world;

    private Machine a;

    @BeforeEach
    void setUp() throws IOException {
        a = Machine.joined(world, "a");
        a.write("memory/core/style.md", "I prefer small commits.\n");
        a.write("memory/domain/ci.md", "First version.\n");
        a.ok("sync");
    }

    @ParameterizedTest
    @EnumSource
    void stateIsFoundMendedAndKept(Damage damage) throws IOException {
        Path folder = Files.createDirectories(a.home.resolve("vault"));
        Files.writeString(folder.resolve("idea.md"), "An idea.\n");
        a.ok("link", folder.toString());
        a.ok("sync");
        for (String name : List.of(
                "../satchel/config.json",
                ".git/satchel/state.json",
                ".git/satchel/links.json",
                ".git/config",
                ".git/HEAD",
                ".git/refs/heads/main",
                ".git/refs/satchel/remote")) {
            damage.to(a.store.resolve(name));
            assertRepairs(name, damage != Damage.DELETED);
        }
        assertThat(a.ok("links").out()).contains("vault");
    }

    @ParameterizedTest
    @EnumSource
    void pushedObjectsComeBackWithTheSameHistory(Damage damage) throws IOException {
        a.write("memory/domain/ci.md", "Second version.\n");
        a.ok("sync");
        String head = a.head().strip();
        for (String object : List.of(head, head + "^{tree}", head + "~:memory/domain/ci.md")) {
            damage.to(loose(object));
            assertRepairs(object, damage != Damage.DELETED);
            a.git("merge-base", "--is-ancestor", head, "HEAD").exits(0);
        }
        for (String ending : List.of(".pack", ".idx")) {
            a.git("gc", "-q").exits(0);
            damage.to(PrivateFiles.children(a.store.resolve(".git/objects/pack")).stream()
                    .filter(file -> file.toString().endsWith(ending))
                    .findFirst()
                    .orElseThrow());
            assertRepairs(ending, false);
            a.git("merge-base", "--is-ancestor", head, "HEAD").exits(0);
        }
        damage.to(a.store.resolve(".git/packed-refs"));
        a.ok("doctor", "--fix");
        assertSyncs("packed-refs");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "HEAD",
                "HEAD~",
                "HEAD^{tree}",
                "HEAD:memory/domain",
                "HEAD:memory/domain/two.md",
                "HEAD~:memory/domain/one.md"
            })
    void unpushedWorkSurvivesInTheFiles(String object) throws IOException {
        a.ok("add", "one", "--text", "Soon replaced.");
        a.write("memory/domain/one.md", "Not committed yet.\n");
        a.ok("add", "two", "--text", "Committed only here.");
        Damage.EMPTIED.to(loose(object));
        assertRepairs(object, true);
        Machine b = Machine.joined(world, "b");
        assertThat(b.read("memory/domain/one.md")).isEqualTo("Not committed yet.\n");
        assertThat(b.read("memory/domain/two.md")).contains("Committed only here.");
    }

    @Test
    void pushedHistoryIsNotRewrittenWhileTheRemoteIsAway() throws IOException {
        String head = a.head();
        Damage.EMPTIED.to(loose("HEAD^{tree}"));
        Path away = Files.move(Machine.remote(world), world.resolve("away"));
        assertThat(a.run("doctor", "--fix").exits(3).out()).contains("The repair needs the remote");
        Files.move(away, Machine.remote(world));
        a.ok("doctor", "--fix");
        assertThat(a.head()).isEqualTo(head);
    }

    @Test
    void aStoreWithNoRemoteKeepsTheRestOfItsHistory() throws IOException {
        a.ok("config", "remote", "--unset");
        a.write("memory/domain/ci.md", "Second version.\n");
        a.ok("sync");
        String commits = a.git("rev-list", "--count", "HEAD").out();
        Damage.CUT.to(loose("HEAD~:memory/domain/ci.md"));
        assertThat(a.ok("doctor", "--fix").out()).contains("its history lacks those versions");
        assertThat(a.git("rev-list", "--count", "HEAD").out()).isEqualTo(commits);
        a.git("fsck").exits(0);
    }

    @ParameterizedTest
    @CsvSource({"EMPTIED,true", "CUT,true", "DELETED,true", "EMPTIED,false", "CUT,false"})
    void noProtectionIsDropped(Damage damage, boolean hasCopy) throws IOException {
        a.write("satchel.json", RULE);
        a.write(".gitignore", "memory/domain/local/\n");
        a.write("memory/domain/local/health.md", "MARK ignored\n");
        a.ok("encrypt", "memory/domain/hr");
        a.ok("sync");
        Machine b = Machine.joined(world, "b");
        b.write("satchel.json", "{\"format\": 1}\n");
        b.write(".gitignore", "\n");
        b.write(".gitattributes", "\n");
        b.run("sync");
        a.run("sync").exits(3);
        a.write("memory/domain/key.md", "MARK acme_12345678\n");
        a.write("memory/domain/hr/pay.md", "MARK encrypted\n");

        damage.to(a.store.resolve(".git/satchel/state.json"));
        damage.to(a.store.resolve(".git/info/attributes"));
        if (!hasCopy) {
            Files.delete(a.store.resolve(".git/satchel/state.json.copy"));
        }
        assertThat(briefing()).contains("I prefer small commits.", "doctor --fix");
        a.run("sync").exits(hasCopy ? 3 : 1);
        a.run("doctor", "--fix").exits(3);
        assertThat(a.run("sync").exits(3).toString()).contains("acme", "health.md", "memory/domain/hr");
        assertThat(a.allObjects(Machine.remote(world))).doesNotContain("MARK");
    }

    @ParameterizedTest
    @EnumSource
    void privateTextThatWasMovedStaysHeld(Damage damage) throws IOException {
        a.write(".gitignore", "memory/domain/local/\n");
        Path file = a.write("memory/domain/local/health.md", "MARK the doctor said to rest for six weeks.\n");
        a.ok("sync");
        Files.move(file, a.store.resolve("memory/domain/moved.md"));
        damage.to(a.store.resolve(".git/satchel/private-text"));
        a.run("sync").exits(3);
        assertThat(a.allObjects(Machine.remote(world))).doesNotContain("MARK");
    }

    @Test
    void aMistakeInConfigStopsSyncButNotTheBriefing() throws IOException {
        Path config = a.home.resolve("satchel/config.json");
        Files.writeString(config, Files.readString(config).replaceFirst("\\{", "{\"gate\": oops,"));
        assertThat(a.run("sync").exits(1).err()).contains("line 1", "doctor --fix");
        assertRepairs("config.json", true);
    }

    @Test
    void aCutConfigWithNoCopyStillNamesItsStore() throws IOException {
        Path config = a.home.resolve("satchel/config.json");
        String text = Files.readString(config);
        Files.writeString(config, text.substring(0, text.indexOf('}')));
        Files.delete(a.home.resolve("satchel/config.json.copy"));
        assertThat(a.ok("doctor", "--fix").out()).contains("had no usable second copy");
        assertSyncs("config.json");
    }

    @Test
    void aKeyAJournalEntryAndAnInterruptedWriteAreSetAside() throws IOException {
        a.ok("encrypt", "memory/domain/hr");
        Path key = a.store.resolve(".git/git-crypt/keys/default");
        Damage.CUT.to(key);
        a.write(".git/satchel/pending/intent.json", "{\"fro");
        for (String path : new Folder(a.home)
                .paths("satchel/journal", (any, directory) -> directory || any.endsWith(".changes"))) {
            Damage.CUT.to(a.home.resolve(path));
        }
        assertThat(a.run("sync").exits(1).err()).contains("doctor --fix");
        assertThat(a.ok("doctor", "--fix").out()).contains("key import", "interrupted write", "journal");
        a.write("memory/domain/hr/pay.md", "MARK encrypted\n");
        a.run("sync").exits(3);
        assertThat(a.allObjects(Machine.remote(world))).doesNotContain("MARK");
    }

    @ParameterizedTest
    @EnumSource
    void cachesAreRebuiltUnasked(Damage damage) throws IOException {
        a.enterProject("shop");
        a.process(
                        "",
                        "git",
                        "-c",
                        "user.name=T",
                        "-c",
                        "user.email=t@example.com",
                        "commit",
                        "--allow-empty",
                        "-m",
                        "Start")
                .exits(0);
        a.write("memory/domain/port.md", "Staging is on port 5432, see `src/db.go`.\n");
        a.write("memory/domain/db.md", "Staging is on port 6432, see `src/db.go`.\n");
        a.write("memory/archive/old.md", "---\nsupersedes: ci\n---\nAn old note.\n");
        for (FileStat file : new Folder(a.store).list("memory", (path, directory) -> true)) {
            Files.setLastModifiedTime(a.store.resolve(file.path()), FileTime.fromMillis(1_000_000));
        }
        a.ok("sync");
        String brief = a.ok("brief").out();
        String found = a.ok("search", "staging").out();
        Folder cache = new Folder(a.home.resolve("satchel/cache"));
        List<String> files = cache.paths("", (path, directory) -> true);
        assertThat(String.join(" ", files))
                .contains(
                        "/metadata",
                        "/metadata-archive",
                        "/archive-stamp",
                        "/cards",
                        "/dates",
                        "/disagreements/",
                        "/projects/");
        for (String path : files) {
            if (Files.exists(cache.resolve(path))) {
                damage.to(cache.resolve(path));
                assertThat(a.ok("brief").out()).as(path).isEqualTo(brief);
                assertThat(a.ok("search", "staging").out()).as(path).isEqualTo(found);
            }
        }
    }

    private void assertRepairs(String what, boolean keepsCopy) throws IOException {
        Result found = a.run("doctor");
        assertThat(found.exit()).as(what + found).isEqualTo(3);
        assertThat(briefing()).as(what).contains("I prefer small commits.");
        Result fixed = a.run("doctor", "--fix");
        assertThat(fixed.exit()).as(what + fixed).isZero();
        assertSyncs(what);
        assertThat(!keepsCopy || what.contains("refs/satchel") || fixed.out().contains("is kept in"))
                .as(what + fixed)
                .isTrue();
    }

    private void assertSyncs(String what) throws IOException {
        a.write("memory/domain/after.md", "After " + what + "\n");
        Result sync = a.run("sync");
        assertThat(sync.exit()).as(what + sync).isZero();
        assertThat(a.git("ls-remote", "origin", "main").out())
                .as(what)
                .startsWith(a.head().strip());
        assertThat(a.git("rev-list", "--max-parents=0", "HEAD").out().lines())
                .as(what)
                .hasSize(1);
        a.git("fsck").exits(0);
    }

    private String briefing() {
        return a.pipe("{}", "hook", "session-start").exits(0).out();
    }

    /** The object's own file. One that is packed is unpacked first. */
    private Path loose(String name) throws IOException {
        String id = a.git("rev-parse", name).exits(0).out().strip();
        a.process(
                        "",
                        "sh",
                        "-c",
                        "cd store; for p in .git/objects/pack/*.pack; do [ -f $p ] || exit 0; mv $p ../p; rm -f ${p%.pack}.*; git unpack-objects -q < ../p; rm -f ../p; done")
                .exits(0);
        return a.store.resolve(".git/objects/" + id.substring(0, 2) + "/" + id.substring(2));
    }
}
