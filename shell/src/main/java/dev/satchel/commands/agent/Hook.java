package dev.satchel.commands.agent;

import dev.satchel.agents.Agent;
import dev.satchel.agents.Cap;
import dev.satchel.command.Call;
import dev.satchel.home.Environment;
import dev.satchel.home.Home;
import dev.satchel.store.Store;
import dev.satchel.store.Stores;
import java.io.IOException;
import java.util.List;

/**
 * One call of a hook.
 *
 * @param agent whose settings it is installed in
 * @param cap for the context in its answer
 */
record Hook(Call call, Agent agent, HookInput input, Cap cap) {
    /** What a hook has to say to the model, and to the user. */
    record Answer(String context, List<String> messages) {
        static final Answer NONE = new Answer("", List.of());
    }

    Environment environment() {
        return input.environment(call.environment());
    }

    /** Opens the store of the agent's project, and makes it the call's. */
    Store openStore() throws IOException {
        return call.adopt(new Stores(Home.of(environment())).open(call.storeOption()));
    }

    /** Tells apart the installed hooks that may fire for one event: each agent's, and the plugin's. */
    String caller() {
        return agent.id() + (call.environment().get("CLAUDE_PLUGIN_ROOT").isPresent() ? " plugin" : "");
    }
}
