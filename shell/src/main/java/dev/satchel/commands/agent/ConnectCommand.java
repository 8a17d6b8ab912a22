package dev.satchel.commands.agent;

import dev.satchel.agents.Agent;
import dev.satchel.agents.Connector;
import dev.satchel.agents.HookEvent;
import dev.satchel.agents.Launch;
import dev.satchel.agents.Part;
import dev.satchel.agents.Setup;
import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.commands.Plans;
import dev.satchel.internal.operations.BlockBriefing;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The two commands that install and remove what an agent needs of Satchel. */
public record ConnectCommand(boolean connects) implements Action {
    public static final List<String> AGENTS = Agent.ids();
    private static final Option PROMPT =
            Option.flag("prompt", "Also add the memories that clearly bear on each prompt");
    private static final Option ASK =
            Option.flag("ask", "Add no allow rule, so the agent asks before it uses Satchel's tools");

    @Override
    public Spec spec() {
        Spec spec = connects
                ? new Spec("connect", "Give an agent your memory: hooks, the MCP server, or a briefing in its rules")
                        .answers("`connected`, `agents[]{agent,changed,parts}`")
                        .with(PROMPT, ASK)
                        .explained(
                                "With no AGENT, all that are installed of " + String.join(", ", AGENTS)
                                        + ". Only Satchel's entries in their settings change. With --store they always use that store; without, they choose by the project.")
                : new Spec("disconnect", "Remove Satchel's entries from an agent's settings")
                        .answers("`connected`, `agents[]{agent,changed,parts}`")
                        .explained("With no AGENT, from all that are installed.");
        return spec.takesMany("AGENT", Values.AGENT, false).with(Option.DRY_RUN).like("", "claude");
    }

    @Override
    public void run(Call call) throws IOException {
        Connector connector = new Connector(call.session().home());
        Map<Agent, Connector.Outcome> outcomes = new LinkedHashMap<>();
        List<SatchelException> refusals = new ArrayList<>();
        for (Agent agent : agents(call)) {
            // One agent's broken file must not keep the others from their memory.
            try {
                outcomes.put(agent, connects ? connector.connect(setup(call, agent)) : connector.disconnect(agent));
            } catch (IOException e) {
                refusals.add(SatchelException.from(e));
            } catch (SatchelException e) {
                refusals.add(e);
            }
        }
        String names = outcomes.keySet().stream().map(Agent::id).collect(Collectors.joining(", "));
        Plans.applyOutside(call, connector.plan(spec().name() + " " + names), 0);
        Plans.write(call, connector::finish);
        List<Map<String, Object>> json = new ArrayList<>();
        outcomes.forEach((agent, outcome) -> {
            List<String> parts = outcome.parts().stream().map(Part::title).toList();
            json.add(Json.object("agent", agent.id(), "changed", outcome.changes(), "parts", parts));
            report(call, agent, outcome.changes(), String.join(", ", parts));
        });
        call.field("agents", json).field("connected", connects && !outcomes.isEmpty());
        refusals.stream()
                .collect(Collectors.toMap(SatchelException::getMessage, e -> e, (a, b) -> a, LinkedHashMap::new))
                .values()
                .forEach(call.reply()::fail);
    }

    private List<Agent> agents(Call call) {
        List<Agent> agents = call.arguments().isEmpty()
                ? Agent.installed(call.environment())
                : call.arguments().stream().map(Agent::named).distinct().toList();
        if (agents.isEmpty() && connects) {
            throw SatchelException.failed(
                    "No agent's folder was found in your home.",
                    "Start your agent once, or name it: " + String.join(", ", AGENTS) + ".");
        } else if (agents.isEmpty()) {
            call.done("No agent is installed.");
        }
        return agents;
    }

    private static Setup setup(Call call, Agent agent) throws IOException {
        String store = call.storeOption() == null ? null : call.store().root().toString();
        if (call.has(PROMPT)
                && agent.hooks()
                        .filter(format -> format.events().containsKey(HookEvent.PROMPT))
                        .isEmpty()) {
            call.warn(agent.title() + " takes no context with a prompt, so --prompt does nothing for it.");
        }
        return new Setup(
                agent,
                new Launch(call.environment(), call.has(Option.STORE) ? store : null),
                call.has(PROMPT),
                BlockBriefing.of(call.session().home(), store).orElse(null),
                call.has(ASK));
    }

    private void report(Call call, Agent agent, boolean changed, String parts) {
        if (!changed) {
            call.done(agent.title() + (connects ? " is connected already." : " was not connected."));
        } else if (!connects) {
            call.done("Disconnected " + agent.title() + ".");
        } else if (!call.isDryRun()) {
            call.say("Connected " + agent.title() + ", from its next session on: " + parts + ".");
            if (agent.takesAllowRule() && !call.has(ASK)) {
                call.say("It may use Satchel's tools without asking. `connect --ask` leaves that rule out.");
            }
            agent.nextStep().ifPresent(call.reply()::hint);
        }
    }
}
