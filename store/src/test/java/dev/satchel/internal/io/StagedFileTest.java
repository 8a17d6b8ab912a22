package dev.satchel.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.files.PrivateFiles;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StagedFileTest {
    @Test
    void theTargetChangesOnlyAtTheRenameAndIsThenPrivate(@TempDir Path folder) throws IOException {
        Path target = Files.writeString(folder.resolve("a"), "old");
        try (StagedFile staged = StagedFile.beside(target)) {
            write(staged, "new");
            staged.force();
            assertThat(target).hasContent("old");
            staged.replaceTarget();
        }
        assertThat(target).hasContent("new");
        assertThat(PrivateFiles.isPrivate(target)).isTrue();
        assertThat(PrivateFiles.children(folder)).containsExactly(target);
    }

    @Test
    void oneThatIsNotRenamedLeavesNothing(@TempDir Path folder) throws IOException {
        try (StagedFile staged = StagedFile.beside(folder.resolve("a"))) {
            write(staged, "half");
        }
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void creatingKeepsAFileThatAppearedMeanwhile(@TempDir Path folder) throws IOException {
        try (StagedFile staged = StagedFile.beside(folder.resolve("a"))) {
            write(staged, "ours");
            Files.writeString(staged.target(), "theirs");
            assertThat(staged.createTarget()).isFalse();
        }
        assertThat(PrivateFiles.children(folder))
                .singleElement()
                .satisfies(file -> assertThat(file).hasContent("theirs"));
    }

    @Test
    void aFixedNameClearsWhatAKilledWriterLeft(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("a.next"), "left over");
        try (StagedFile staged = StagedFile.beside(folder.resolve("a"), "a.next")) {
            write(staged, "new");
            assertThat(staged.createTarget()).isTrue();
        }
        assertThat(PrivateFiles.children(folder))
                .singleElement()
                .satisfies(file -> assertThat(file).hasContent("new"));
    }

    private static void write(StagedFile staged, String text) throws IOException {
        try (OutputStream out = staged.open()) {
            out.write(text.getBytes(UTF_8));
        }
    }
}
