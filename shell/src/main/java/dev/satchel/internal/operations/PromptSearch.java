package dev.satchel.internal.operations;

import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.internal.scope.MemoryScope;
import dev.satchel.internal.scope.Place;
import dev.satchel.relevance.Relevance;
import dev.satchel.store.Store;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Finds the memories that clearly bear on a prompt, while the user waits. */
public final class PromptSearch {
    /** A large store that was never indexed takes longer, and the user is waiting. */
    private static final Duration PATIENCE = Duration.ofSeconds(4);

    /** Cancels the indexing, which keeps what it has done. */
    private record Deadline(long nanos) implements Progress {
        @Override
        public void step() {
            pulse();
        }

        @Override
        public void pulse() {
            if (System.nanoTime() - nanos > 0) {
                throw SatchelException.cancelled();
            }
        }
    }

    private PromptSearch() {}

    /** Empty if the index is not ready in time. It is then completed in the background. */
    public static Optional<Relevance.Scoped> run(Context context, Relevance prompt) throws IOException {
        Store store = context.store();
        Progress deadline = new Deadline(System.nanoTime() + PATIENCE.toNanos());
        UnaryOperator<String> mask = context.mask();
        Place place = Place.of(store);
        try {
            return Optional.of(prompt.findHere(
                    context.indexes().of(store, mask),
                    store.memories(),
                    index -> MemoryScope.of(store, index, place),
                    mask,
                    deadline));
        } catch (SatchelException e) {
            if (e.kind() != SatchelException.Kind.CANCELLED) {
                throw e;
            }
            context.worker().indexLater(store, false);
            return Optional.empty();
        }
    }
}
