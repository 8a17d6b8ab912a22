package dev.satchel.agents;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * How an agent is to be connected.
 *
 * @param prompt whether it gets the prompt hook
 * @param briefer for an instruction file; null while there is no store
 */
public record Setup(
        Agent agent,
        Launch launch,
        boolean prompt,
        @Nullable Briefer briefer) {
    /** Writes one store's briefing. That is derived from the store, so it comes from outside this module. */
    public interface Briefer {
        /** The store's folder. */
        String store();

        /** In at most this many characters. */
        String brief(int budget) throws IOException;
    }
}
