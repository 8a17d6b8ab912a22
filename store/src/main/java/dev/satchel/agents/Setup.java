package dev.satchel.agents;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * How an agent is to be connected.
 *
 * @param prompt whether it gets the prompt hook
 * @param briefer for an instruction file; null while there is no store
 * @param ask whether it gets no allow rule, and so asks before it uses Satchel's tools
 */
public record Setup(
        Agent agent,
        Launch launch,
        boolean prompt,
        @Nullable Briefer briefer,
        boolean ask) {
    /** With no allow rule. */
    public Setup(Agent agent, Launch launch, boolean prompt, @Nullable Briefer briefer) {
        this(agent, launch, prompt, briefer, true);
    }

    /** Whether the agent gets a hook for this event, if it has the event. */
    boolean wants(HookEvent event) {
        return switch (event) {
            case PROMPT -> prompt;
            case REBRIEF -> !prompt;
            case PERMISSION -> !ask;
            default -> true;
        };
    }

    /** Writes one store's briefing. That is derived from the store, so it comes from outside this module. */
    public interface Briefer {
        /** The store's folder. */
        String store();

        /** In at most this many characters. */
        String brief(int budget) throws IOException;
    }
}
