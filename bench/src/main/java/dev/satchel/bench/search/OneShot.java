package dev.satchel.bench.search;

import dev.satchel.base.Progress;
import dev.satchel.memory.MemoryFilter;
import dev.satchel.search.SearchIndex;
import dev.satchel.search.SearchQuery;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The process that {@link ColdBench} times. It updates a scratch store's index, or given a query searches it. */
public final class OneShot {
    private OneShot() {}

    public static void main(String[] args) throws IOException {
        Scratch scratch = new Scratch(Path.of(args[0]));
        try (SearchIndex index = scratch.open(scratch.cache())) {
            if (args.length == 1) {
                index.update(Progress.NONE);
            } else {
                index.search(new SearchQuery(args[1], MemoryFilter.ALL, path -> true, 10, true), Progress.NONE);
            }
        }
        Path status = Path.of("/proc/self/status");
        if (Files.exists(status)) {
            Files.write(scratch.root().resolve("status"), Files.readAllBytes(status));
        }
    }
}
