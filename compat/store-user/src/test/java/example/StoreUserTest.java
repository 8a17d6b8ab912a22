package example;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.base.Progress;
import dev.satchel.commit.Editor;
import dev.satchel.conversations.Conversations;
import dev.satchel.home.Environment;
import dev.satchel.home.Home;
import dev.satchel.importing.Import;
import dev.satchel.memory.Memory;
import dev.satchel.memory.MemoryFilter;
import dev.satchel.setup.Init;
import dev.satchel.store.Store;
import dev.satchel.store.Stores;
import dev.satchel.team.hosts.Host;
import dev.satchel.team.setup.TeamInit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoreUserTest {
    @Test
    void theEngineAndTheFeaturesThatLeftItAreAllThere(@TempDir Path folder) throws IOException {
        Home home = Home.of(new Environment(Map.of("HOME", folder.toString()), folder));
        new Init(home, folder.resolve("store"), null, null).run(Progress.NONE);
        Path notes = Files.createDirectory(folder.resolve("notes"));
        Files.writeString(notes.resolve("tea.md"), "Green, at 80 degrees.\n");

        try (Store store = new Stores(home).open(null)) {
            Import importer = new Import(store, new Import.Options(null, null, false), Progress.NONE);
            new Editor(store, Progress.NONE).apply(() -> importer.plan(notes).plan());

            assertThat(store.memories().list(MemoryFilter.ALL))
                    .extracting(Memory::name)
                    .containsExactly("tea");
            assertThat(Conversations.isLinked(store)).isFalse();
        }
        TeamInit.Request request = new TeamInit.Request("crew", "", List.of(Host.GITHUB), 100, false);
        assertThat(TeamInit.plan(folder.resolve("team"), request).files())
                .containsKey(".github/workflows/satchel-team.yml");
    }
}
