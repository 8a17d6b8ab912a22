package dev.satchel.internal.operations;

import dev.satchel.base.Progress;
import dev.satchel.command.Indexes;
import dev.satchel.gate.Rules;
import dev.satchel.search.SearchIndex;
import dev.satchel.store.Store;
import java.io.IOException;
import java.util.function.UnaryOperator;

/** What an operation works with. It belongs to one thread, as its store does. */
public record Context(Store store, Indexes indexes, Worker worker, Progress progress, boolean dryRun)
        implements AutoCloseable {
    public SearchIndex index() throws IOException {
        return indexes.of(store, mask());
    }

    /** Masks by the store's rules, which each call of this loads anew. */
    UnaryOperator<String> mask() throws IOException {
        Rules rules = new Rules(store.home(), store);
        return text -> rules.scanner().mask(text);
    }

    /** The same for another thread, which closes it. */
    public Context forThread(Progress own) {
        return new Context(store.reopen(), indexes, worker, own, dryRun);
    }

    @Override
    public void close() {
        store.close();
    }
}
