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
