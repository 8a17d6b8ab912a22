package dev.satchel.git;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.sync.SyncOutcome;
import dev.satchel.testing.TwoDevices;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class RepoTest extends TwoDevices {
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
