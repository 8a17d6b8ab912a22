package dev.satchel.internal.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Only Linux reports events in order, which these tests need to know that none is still to come. */
@EnabledOnOs(OS.LINUX)
class FolderWatchTest {
    @Test
    void aFolderThatIsMadeLaterIsWatchedToo(@TempDir Path root) throws IOException, InterruptedException {
        try (FolderWatch watch = new FolderWatch(root, folder -> true)) {
            Files.createDirectories(root.resolve("a/b"));
            changesUpTo(watch, root.resolve("first"));
            assertThat(changesUpTo(watch, root.resolve("a/b/c.md"))).contains(root.resolve("a/b/c.md"));
            assertThat(watch.isFolder(root.resolve("a/b"))).isTrue();
            assertThat(watch.isComplete()).isTrue();
        }
    }

    @Test
    void excludedFoldersAndLinksAreNotEntered(@TempDir Path root) throws IOException, InterruptedException {
        Path excluded = Files.createDirectory(root.resolve(".git"));
        Files.createSymbolicLink(root.resolve("link"), excluded);
        try (FolderWatch watch = new FolderWatch(root, folder -> !folder.equals(excluded))) {
            Files.createFile(excluded.resolve("index"));
            assertThat(changesUpTo(watch, root.resolve("last"))).containsExactly(root.resolve("last"));
        }
    }

    @Test
    void aDeletedFolderIsStillKnownAsOne(@TempDir Path root) throws IOException, InterruptedException {
        Path folder = Files.createDirectory(root.resolve("a"));
        try (FolderWatch watch = new FolderWatch(root, path -> true)) {
            Files.delete(folder);
            assertThat(changesUpTo(watch, root.resolve("last")))
                    .filteredOn(watch::isFolder)
                    .containsExactly(folder);
        }
    }

    private static Set<Path> changesUpTo(FolderWatch watch, Path file) throws IOException, InterruptedException {
        Files.createFile(file);
        Set<Path> changed = new HashSet<>();
        while (!changed.contains(file)) {
            assertThat(watch.poll(Duration.ofMinutes(1).toNanos(), changed::add))
                    .isTrue();
        }
        return changed;
    }
}
