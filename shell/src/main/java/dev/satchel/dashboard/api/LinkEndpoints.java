package dev.satchel.dashboard.api;

import dev.satchel.agents.Agent;
import dev.satchel.base.Json;
import dev.satchel.command.Call;
import dev.satchel.internal.handlers.ApplyHandler;
import dev.satchel.internal.handlers.LinkRequest;
import dev.satchel.internal.handlers.LinksHandler;
import dev.satchel.toolkit.Scope;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Makes, ends and applies links. */
final class LinkEndpoints {
    private LinkEndpoints() {}

    static void link(Call call, Parameters in) throws IOException {
        LinkRequest request = new LinkRequest(
                in.required("target"),
                in.all("scope"),
                in.optional("from"),
                in.optional("as"),
                in.optional("names"),
                List.of(),
                in.all("exclude"),
                false);
        request.handle(call);
    }

    static void unlink(Call call, Parameters in) throws IOException {
        LinksHandler.unlink(call, in.required("link"), in.optional("from").map(Agent::named));
    }

    static void apply(Call call, Parameters in) throws IOException {
        ApplyHandler.apply(call, in.all("link"), Optional.of(in.required("take")), in.some("seen"));
    }

    /** What can be linked besides a folder, for the page to offer. */
    static void agents(Call call, Parameters unused) {
        List<Agent> installed = Agent.installed(call.environment());
        call.list(
                "agents",
                List.of(Agent.values()),
                agent -> Json.object("id", agent.id(), "title", agent.title(), "installed", installed.contains(agent)));
        call.field("scopes", Scope.ids());
    }
}
