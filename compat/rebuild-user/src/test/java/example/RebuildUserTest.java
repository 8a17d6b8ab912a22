package example;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.base.Progress;
import dev.satchel.home.Environment;
import dev.satchel.home.Home;
import dev.satchel.memory.MemoryFilter;
import dev.satchel.search.SearchHit;
import dev.satchel.search.SearchIndex;
import dev.satchel.search.SearchQuery;
import dev.satchel.setup.Init;
import dev.satchel.store.Store;
import dev.satchel.store.Stores;
import dev.satchel.synthesis.Job;
import dev.satchel.team.hosts.Host;
import dev.satchel.team.merge.TeamMerge;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RebuildUserTest {
    @Test
    void searchAndTheFeaturesThatLeftItAreAllThere(@TempDir Path folder) throws IOException {
        Home home = Home.of(new Environment(Map.of("HOME", folder.toString()), folder));
        new Init(home, folder.resolve("store"), null, null).run(Progress.NONE);
        Files.writeString(folder.resolve("store/memory/tea.md"), "Green, at 80 degrees.\n");

        try (Store store = new Stores(home).open(null);
                SearchIndex index = SearchIndex.open(store.memories(), store.cacheDirectory(), text -> text)) {
            SearchQuery query = new SearchQuery("green", MemoryFilter.ALL, path -> true, 5, true);

            assertThat(index.search(query, Progress.NONE).hits())
                    .extracting(SearchHit::name)
                    .containsExactly("tea");
            assertThat(new Job(store).install(Host.GITHUB, "").paths())
                    .contains(".github/workflows/satchel-synthesis.yml");
            assertThat(TeamMerge.isTeam(store.root())).isFalse();
        }
    }
}
