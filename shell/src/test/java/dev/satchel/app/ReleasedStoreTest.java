package dev.satchel.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.files.PrivateFiles;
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
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Stores, with their local state and remote, as released versions left them. {@code released/make.sh} tells how. */
class ReleasedStoreTest {
    private static final String DIARY = "memory/domain/private/diary.md";

    @TempDir
    Path world;

    @ParameterizedTest
    @ValueSource(strings = "0.1.0")
    void todaysVersionOpensItWholeAndCarriesOn(String release) throws IOException {
        Machine machine = unpack(release);
        String head = machine.head();

        assertThat(machine.ok("list", "--json").each("memories", "name"))
                .containsExactlyInAnyOrder("style", "deploy", "배포", "old-build", "private/diary", "draft");
        assertThat(machine.ok("search", "배포", "--keyword", "--json").each("results", "name"))
                .containsExactly("배포");
        assertThat(machine.ok("search", "ant", "--keyword", "--json").each("results", "tier"))
                .containsExactly("archive");
        assertThat(machine.ok("brief").out()).contains("Writes tests first.", "Buy a new keyboard.", "How we release");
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
        Path config = state.resolve("config.json");
        Files.writeString(config, Files.readString(config).replace("/tmp/satchel-fixture", machine.home.toString()));

        // The cache's name comes from the store's path.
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
}
