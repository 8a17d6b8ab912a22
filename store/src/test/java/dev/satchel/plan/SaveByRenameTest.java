package dev.satchel.plan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.files.Folder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An editor renames its save into place after the writer's last look at the file. */
class SaveByRenameTest {
    @TempDir
    Path root;

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aSaveAimedAtTheMomentOfTheWriteIsKept(boolean exchanges) throws Exception {
        Path file = root.resolve("note.md");
        Path scratch = Files.createDirectories(root.resolve("scratch"));
        byte[] before = "One.\n\nTwo.\n\nThree.\n".getBytes(UTF_8);
        byte[] pulled = "One, pulled.\n\nTwo.\n\nThree.\n".getBytes(UTF_8);
        for (int round = 0; round < 15; round++) {
            Files.write(file, before);
            Path save = Files.writeString(root.resolve("save"), "One.\n\nTwo.\n\nThree, saved.\n");
            Path staged = scratch.resolve("staged" + round);
            int spins = round * 400;
            FutureTask<Path> editor = new FutureTask<>(() -> {
                while (Files.notExists(staged) && Arrays.equals(bytesOf(file), before)) {
                    Thread.onSpinWait();
                }
                for (int i = 0; i < spins; i++) {
                    Thread.onSpinWait();
                }
                return Files.move(save, file, StandardCopyOption.ATOMIC_MOVE);
            });
            new Thread(editor).start();
            CarefulWriter writer = new CarefulWriter(new Folder(root), scratch, "a", "b");
            (exchanges ? writer : writer.withoutExchange()).apply(Change.of("note.md", before, pulled), staged, false);
            editor.get();
            writer.settle();
            assertThat(Files.readString(file)).contains("One, pulled.", "Three, saved.");
        }
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void linuxExchangesTwoNames() throws IOException {
        Path one = Files.writeString(root.resolve("één"), "one");
        Path other = Files.writeString(root.resolve("other"), "other");
        assertThat(NameExchange.exchange(one, other, root)).isTrue();
        assertThat(Files.readString(one) + Files.readString(other)).isEqualTo("otherone");
        assertThat(NameExchange.exchange(one, root.resolve("missing"), root)).isFalse();
    }

    @Test
    void aFileThatAKillLeftAsideComesBackWithItsEdits() throws IOException {
        Path scratch = Files.createDirectories(root.resolve("scratch"));
        Files.writeString(scratch.resolve("0.displaced"), "One.\n\nTwo, edited.\n");
        Change change =
                Change.of("note.md", "One.\n\nTwo.\n".getBytes(UTF_8), "One, pulled.\n\nTwo.\n".getBytes(UTF_8));
        new CarefulWriter(new Folder(root), scratch, "a", "b").apply(change, scratch.resolve("0"), false);
        assertThat(root.resolve("note.md")).hasContent("One, pulled.\n\nTwo, edited.\n");
    }

    private static byte[] bytesOf(Path file) {
        try {
            return Files.readAllBytes(file);
        } catch (IOException setAside) {
            return new byte[0];
        }
    }
}
