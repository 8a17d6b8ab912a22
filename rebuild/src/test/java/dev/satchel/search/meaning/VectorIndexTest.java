package dev.satchel.search.meaning;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.base.Progress;
import dev.satchel.files.Folder;
import dev.satchel.memory.Memories;
import dev.satchel.search.analysis.MaskedMemories;
import dev.satchel.search.keyword.Entry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VectorIndexTest {
    @Test
    void vectorsStayWithinTheirShareOfTheHeap(@TempDir Path home) throws IOException {
        MaskedMemories memories = new MaskedMemories(new Memories(new Folder(home)), UnaryOperator.identity());
        Files.createDirectory(home.resolve("memory"));
        List<Entry> entries = new ArrayList<>();
        for (int i = 0; i < 50; i++) {
            String path = "memory/n" + i + ".md";
            Files.writeString(home.resolve(path), "Invoice " + i);
            entries.add(Entry.of(memories.read(path).orElseThrow()));
        }
        Path cache = home.resolve("cache");

        assertThat(new VectorIndex(memories, cache, 6500).complete(entries, Progress.NONE))
                .isBetween(10, 49);
        new VectorIndex(memories, cache, 1 << 20).complete(entries, Progress.NONE);
        VectorIndex small = new VectorIndex(memories, cache, 6500);

        assertThat(small.completeIfQuick(entries, Progress.NONE)).isEqualTo(40);
        assertThat(small.isFull()).isTrue();
        assertThat(small.near("bills", entries, path -> true, List.of()).byPath())
                .hasSize(10);
    }
}
