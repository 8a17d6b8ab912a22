package dev.satchel.command;

import static java.util.Objects.requireNonNull;

import dev.satchel.search.SearchIndex;
import dev.satchel.store.Store;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.UnaryOperator;

/** The open search index of each store, so that later searches find it and the model warm. Thread-safe. */
public final class Indexes implements AutoCloseable {
    private final Map<Path, Open> open = new ConcurrentHashMap<>();

    private record Open(SearchIndex index, AtomicReference<UnaryOperator<String>> mask) {}

    /** The store's index, which masks by these rules from now on. */
    public SearchIndex of(Store store, UnaryOperator<String> rules) {
        Open found = open.computeIfAbsent(store.root(), root -> {
            AtomicReference<UnaryOperator<String>> mask = new AtomicReference<>(rules);
            UnaryOperator<String> current = text -> requireNonNull(mask.get()).apply(text);
            return new Open(SearchIndex.open(store.memories(), store.cacheDirectory(), current), mask);
        });
        found.mask().set(rules);
        return found.index();
    }

    @Override
    public void close() throws IOException {
        for (Open each : open.values()) {
            each.index().close();
        }
    }
}
