package dev.satchel.commands.agent;

import dev.satchel.agents.Agent;
import dev.satchel.agents.Cap;
import dev.satchel.agents.HookFormat;
import dev.satchel.command.Call;
import dev.satchel.home.Environment;
import dev.satchel.home.Home;
import dev.satchel.store.Store;
import dev.satchel.store.Stores;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One call of a hook.
 *
 * @param agent whose settings it is installed in
 * @param format of the agent that reads the answer, which may be running another's hook
 */
record Hook(Call call, Agent agent, HookInput input, HookFormat format) {
    /** What a hook has to say to the model, and to the user. */
    record Answer(String context, List<String> messages) {
        static final Answer NONE = new Answer("", List.of());
    }

    /** For the context in its answer. */
    Cap cap() {
        return format.cap();
    }

    Environment environment() {
        return input.environment(call.environment());
    }

    /** Opens the store of the agent's project, and makes it the call's. */
    Store openStore() throws IOException {
        return call.adopt(new Stores(Home.of(environment())).open(call.storeOption()));
    }

    /** The agent that gets the answer. */
    Agent reader() {
        for (Agent other : Agent.values()) {
            if (other.isCalling(call.environment(), input.fields())) {
                return other;
            }
        }
        return agent;
    }

    /** What the reader puts before the names of Satchel's MCP tools; null if it has only the commands. */
    @Nullable
    String toolPrefix() {
        Agent reader = reader();
        if (reader == Agent.CLAUDE && isPlugin()) {
            return reader.hasServer(call.environment()) ? reader.toolPrefix() : "mcp__plugin_satchel_satchel__";
        }
        return reader.mentionsServer(call.environment()) ? reader.toolPrefix() : null;
    }

    private boolean isPlugin() {
        return call.environment().get("CLAUDE_PLUGIN_ROOT").isPresent();
    }

    /** Tells apart the installed hooks that may fire for one event: each agent's, and the plugin's. */
    String caller() {
        return agent.id() + (isPlugin() ? " plugin" : "");
    }
}
