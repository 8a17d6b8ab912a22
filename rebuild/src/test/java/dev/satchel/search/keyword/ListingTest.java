package dev.satchel.search.keyword;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.files.Folder;
import dev.satchel.memory.Memories;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ListingTest {
    @Test
    void aWatcherFollowsWorkspacesThatComeAndChange(@TempDir Path home) throws Exception {
        Files.createDirectory(home.resolve("memory"));
        try (Listing listing = new Listing(new Memories(new Folder(home)), home.resolve("cache"), Duration.ofDays(1))) {
            for (int i = 0; i < 5; i++) {
                listing.refresh();
            }
            Path workspace = Files.createDirectories(home.resolve("workspaces/ada"));
            Files.writeString(workspace.resolve("one.md"), "a");
            listing.refresh();
            assertThat(listing.paths()).containsExactly("workspaces/ada/one.md");

            Files.move(workspace.resolve("one.md"), workspace.resolve("two.md"));
            listing.refresh();
            assertThat(listing.paths()).containsExactly("workspaces/ada/two.md");
        }
    }

    @Test
    void aWriteThatRaisesNoEventIsFoundByAnAudit(@TempDir Path home) throws Exception {
        Path file =
                Files.writeString(Files.createDirectory(home.resolve("memory")).resolve("one.md"), "a");
        Path elsewhere = Files.createLink(home.resolve("elsewhere"), file);
        try (Listing listing = new Listing(new Memories(new Folder(home)), home.resolve("cache"), Duration.ZERO)) {
            for (int i = 0; i < 5; i++) {
                listing.refresh();
            }

            Files.writeString(elsewhere, "longer");
            for (int i = 0; i < 3000 && listing.file("memory/one.md").size() == 1; i++) {
                Thread.sleep(10);
                listing.refresh();
            }

            assertThat(listing.file("memory/one.md").size()).isEqualTo(6);
        }
    }
}
