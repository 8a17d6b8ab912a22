package dev.satchel.clients;

import dev.satchel.base.Json;
import java.util.Map;

/** One answer of the scripted model. */
public sealed interface Turn {
    /** Calls one of Satchel's MCP tools, by its short name. */
    static Turn tool(String name, Object... keysAndValues) {
        return new SatchelTool(name, Json.object(keysAndValues));
    }

    /** Starts a subagent that has none of the conversation. */
    static Turn subagent(String task) {
        return new Subagent(task);
    }

    record SatchelTool(String name, Map<String, Object> arguments) implements Turn {}

    record Subagent(String task) implements Turn {}

    /** Calls a tool by the name that the client gives it. */
    record Call(String name, Map<String, Object> arguments) implements Turn {}

    record Say(String text) implements Turn {}
}
