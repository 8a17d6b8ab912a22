package dev.satchel.commands.agent;

import dev.satchel.agents.Setup;
import dev.satchel.internal.operations.BlockBriefing;
import dev.satchel.store.Store;
import java.io.IOException;
import java.util.List;

/**
 * The briefing that stands in an agent's instruction file.
 *
 * @deprecated Every sync rewrites it by itself.
 */
@Deprecated
public record StandingBriefing(Store source) implements Setup.Briefer {
    public static List<String> refresh(Store store) {
        return BlockBriefing.refresh(store);
    }

    @Override
    public String store() {
        return source.root().toString();
    }

    @Override
    public String brief(int budget) throws IOException {
        return new BlockBriefing(source).brief(budget);
    }
}
