package dev.satchel.mcp;

import java.io.IOException;
import java.util.List;

/** One tool that the agent can call. */
interface Tool {
    /** What a call may do to the store. Clients ask the user by it. */
    enum Effect {
        READS,
        ADDS,
        CHANGES
    }

    record Manual(String name, Effect effect, String description, List<Parameter> parameters) {}

    Manual manual();

    /** Returns the answer, masked and no longer than a {@link Pages page} and a few lines. */
    String run(ToolInvocation invocation) throws IOException;
}
