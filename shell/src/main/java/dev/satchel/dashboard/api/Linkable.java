package dev.satchel.dashboard.api;

import dev.satchel.agents.Agent;
import dev.satchel.base.Json;
import dev.satchel.command.Call;
import dev.satchel.toolkit.Scope;
import java.nio.file.Files;
import java.util.stream.Stream;

/** What can be given to {@code link} besides a folder, for the page to offer. */
final class Linkable {
    private Linkable() {}

    static void agents(Call call, Parameters unused) {
        call.reply()
                .field(
                        "agents",
                        Stream.of(Agent.values())
                                .map(agent -> Json.object(
                                        "id",
                                        agent.id(),
                                        "title",
                                        agent.title(),
                                        "installed",
                                        Files.isDirectory(agent.directory(call.environment()))))
                                .toList())
                .field("scopes", Scope.ids());
    }
}
