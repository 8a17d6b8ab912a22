package dev.satchel.commands.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.base.Json;
import dev.satchel.testing.Machine;
import dev.satchel.testing.Result;
import dev.satchel.testing.Tokens;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BackupTest {
    private Machine machine;

    @BeforeEach
    void makeStore(@TempDir Path world) throws IOException {
        machine = Machine.alone(world);
    }

    private static Path file(Result made) {
        return Path.of(Json.asString(made.json().get("file")));
    }

    @Test
    void aBackupHoldsNoCredentialAndRestoresAllElse() throws IOException {
        String token = Tokens.github(2);
        machine.write("memory/domain/private/diary.md", "Dear diary.\n");
        machine.ok("encrypt", "memory/domain/private");
        machine.write("memory/domain/배포.md", "First.\n");
        machine.write("memory/domain/ci.md", "Kept line.\n" + token + "\n");
        machine.write(".env", "SOMETHING=hunter\n");
        Path backup = file(machine.run("backup", "--json").exits(3));
        try (InputStream in = new GZIPInputStream(Files.newInputStream(backup))) {
            assertThat(new String(in.readAllBytes(), StandardCharsets.UTF_8))
                    .contains("Kept line.", "First.")
                    .doesNotContain(token, "hunter", "Dear diary", "GITCRYPTKEY");
        }

        machine.write("memory/domain/배포.md", "Second.\n");
        machine.write("memory/domain/later.md", "Later.\n");
        Files.delete(machine.store.resolve("memory/domain/private/diary.md"));
        machine.ok("backup", "restore");

        assertThat(machine.read("memory/domain/배포.md")).isEqualTo("First.\n");
        assertThat(machine.read("memory/domain/private/diary.md")).isEqualTo("Dear diary.\n");
        assertThat(machine.read("memory/domain/ci.md")).contains(token);
        assertThat(machine.read("memory/domain/later.md")).isEqualTo("Later.\n");
        machine.ok("undo");
        assertThat(machine.read("memory/domain/배포.md")).isEqualTo("Second.\n");
    }

    @ParameterizedTest
    @CsvSource({"2, 10", "12, 13"})
    void thirtyDaysAndTheLastTenAreKept(int recent, int kept) throws IOException {
        Path first = file(machine.ok("backup", "create", "--json"));
        for (int i = 0; i < 20; i++) {
            Path copy = Files.copy(first, first.resolveSibling("20200101-0000" + (10 + i) + ".tar.gz"));
            Files.setLastModifiedTime(
                    copy, FileTime.from(Instant.now().minus(Duration.ofDays(i < recent ? 29 : 31 + i))));
        }
        Files.delete(first);

        machine.ok("backup");

        assertThat(machine.ok("backup", "list", "--json").each("backups", "id"))
                .hasSize(kept)
                .contains("20200101-000010");
    }

    @Test
    void aDamagedBackupChangesNothingAndNoneWritesOutsideTheStore() throws IOException {
        Path archive = machine.home.resolve("made.tar.gz");
        try (var tar = new TarArchiveOutputStream(new GZIPOutputStream(Files.newOutputStream(archive)))) {
            for (String name : List.of("memory/domain/a.md", "../outside.md", ".git/hooks/post-commit")) {
                tar.putArchiveEntry(new TarArchiveEntry(name));
                tar.closeArchiveEntry();
            }
        }
        byte[] whole = Files.readAllBytes(archive);
        Path cut = Files.write(machine.home.resolve("cut.tar.gz"), Arrays.copyOf(whole, whole.length - 6));

        assertThat(machine.run("backup", "restore", cut.toString()).exits(1).err())
                .contains("damaged");
        assertThat(machine.store.resolve("memory/domain/a.md")).doesNotExist();

        assertThat(machine.ok("backup", "restore", archive.toString(), "--json").each("changes", "path"))
                .containsExactly("memory/domain/a.md");
        assertThat(machine.home.resolve("outside.md")).doesNotExist();
    }

    @Test
    void anOldBackupUndoesNoEncryptionAndMovesNothingAside() throws IOException {
        machine.write("memory/domain/plans/a.md", "Then a folder.\n");
        machine.ok("backup");
        machine.ok("forget", "plans/a");
        machine.write("memory/domain/plans", "Now a file.\n");
        machine.ok("encrypt", "memory/domain/private");
        machine.write(".gitignore", machine.read(".gitignore") + "scratch/\n");
        String attributes = machine.read(".gitattributes");

        assertThat(machine.ok("backup", "restore").err()).contains("memory/domain/plans/a.md");

        assertThat(machine.read(".gitattributes")).isEqualTo(attributes);
        assertThat(machine.read(".gitignore")).contains("scratch/");
        assertThat(machine.read("memory/domain/plans")).isEqualTo("Now a file.\n");
    }

    @Test
    void aNewStoreThatHasTheKeyGetsItsEncryptedFilesOpenAndCommitsThemClosed() throws IOException {
        machine.ok("encrypt", "memory/domain/private");
        machine.write("memory/domain/private/diary.md", "Dear diary.\n");
        machine.ok("key", "export", "key");
        Path backup = file(machine.ok("backup", "--json"));
        Path fresh = machine.home.resolve("fresh");
        machine.ok("init", fresh.toString());
        machine.ok("use", "fresh");
        machine.ok("key", "import", "key");

        machine.ok("backup", "restore", backup.toString());

        assertThat(fresh.resolve("memory/domain/private/diary.md")).hasContent("Dear diary.");
        assertThat(machine.allObjects(fresh)).contains("diary.md").doesNotContain("Dear diary");
    }
}
