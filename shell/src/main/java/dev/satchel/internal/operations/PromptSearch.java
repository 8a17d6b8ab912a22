package dev.satchel.internal.operations;

import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.memory.Source;
import dev.satchel.relevance.Relevance;
import dev.satchel.relevance.Relevance.Bearing;
import dev.satchel.store.Project;
import dev.satchel.store.Store;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.function.Predicate;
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

    /** None if the index is not ready in time. It is then completed in the background. */
    public static List<Bearing> run(Context context, Relevance prompt) throws IOException {
        Store store = context.store();
        Progress deadline = new Deadline(System.nanoTime() + PATIENCE.toNanos());
        UnaryOperator<String> mask = context.mask();
        try {
            return prompt.find(context.indexes().of(store, mask), store.memories(), inReach(store), mask, deadline);
        } catch (SatchelException e) {
            if (e.kind() != SatchelException.Kind.CANCELLED) {
                throw e;
            }
            context.worker().indexLater(store, false);
            return List.of();
        }
    }

    /** Another project's memory, and another agent's workspace, are found only by a search that someone asks for. */
    private static Predicate<String> inReach(Store store) throws IOException {
        String project = Project.at(store.environment().workingDirectory())
                .flatMap(Project::id)
                .orElse("");
        return path -> switch (Source.of(path).kind()) {
            case OWN, TEAM -> true;
            case PROJECT -> Source.of(path).name().equals(project);
            case WORKSPACE -> false;
        };
    }
}
