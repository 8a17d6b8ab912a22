package dev.satchel.git;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.sync.SyncOutcome;
import dev.satchel.testing.TwoDevices;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class RepoTest extends TwoDevices {
    @Test
    void aStoreWithManyLooseObjectsIsPackedByItsNextCommit() throws IOException {
        laptop.set("SATCHEL_NO_BACKGROUND", "1");
        // Blobs whose names begin with 17, one of the folders that are counted.
        for (int n = 0, written = 0; written < 40; n++) {
            String text = "Note " + n + "\n";
            if (Blob.idOf(text.getBytes(UTF_8)).name().startsWith("17")) {
                laptop.write("notes/" + written++ + ".md", text);
            }
        }

        laptop.with(store -> {
            store.origin().setUrl("");
            return store;
        });
        laptop.sync();

        assertThat(laptop.git().run("count-objects")).startsWith("0 objects");
        assertThat(laptop.write("notes/later.md", "Later.\n").sync().committed())
                .hasSize(1);
        assertThat(laptop.git().run("count-objects")).startsWith("4 objects");
        laptop.git().run("fsck");
    }

    @Test
    void aPackThatGitRemovesDuringASyncStopsNothing() throws IOException {
        laptop.write("notes/a.md", "Text.\n").sync();
        // A dead link is listed and then cannot be opened, as is a file that `git gc` removes in between.
        String pack = ".git/objects/pack/pack-" + "a".repeat(40);
        Files.createSymbolicLink(desktop.write(pack + ".pack", "").file(pack + ".idx"), Path.of("gone"));

        assertThat(desktop.sync().outcome()).isEqualTo(new SyncOutcome.Synced());
        assertThat(desktop.read("notes/a.md")).isEqualTo("Text.\n");
    }
}
