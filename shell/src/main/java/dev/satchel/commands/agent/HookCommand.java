package dev.satchel.commands.agent;

import dev.satchel.agents.Agent;
import dev.satchel.agents.HookEvent;
import dev.satchel.agents.HookFormat;
import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
import dev.satchel.briefing.Briefing;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Failures;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.commands.agent.Hook.Answer;
import dev.satchel.console.Console;
import dev.satchel.console.Style;
import dev.satchel.home.Home;
import dev.satchel.internal.agents.KnownAgent;
import dev.satchel.internal.handlers.Calls;
import dev.satchel.internal.operations.Brief;
import dev.satchel.store.Store;
import dev.satchel.store.Stores;
import dev.satchel.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** {@code hook}: answers an agent's event. */
public final class HookCommand implements Action {
    private static final Option AGENT =
            new Option("agent", "AGENT", Values.AGENT, "Whose format to answer in; claude unless told");
    private static final int MOST_MESSAGES = 8;
    private static final int LONGEST_FAILURE = 2000;

    @Override
    public Spec spec() {
        return new Spec("hook", "Answer an agent's event; `connect` installs the call")
                .answers("the agent's format")
                .takes("EVENT", Values.TEXT)
                .with(AGENT)
                .neverFailing()
                .explained(
                        "session-start syncs within hook.deadline and briefs. prompt adds the memories that bear on it. tool-use adds the memories about the files that a tool touched, counts reads, and reports a secret written into a memory. session-end starts a sync. subagent-start briefs a subagent. compact, rebrief and permission are for Copilot. The agent's JSON comes on standard input, and the exit code is always 0.")
                .like("session-start", "session-end --agent codex");
    }

    @Override
    public void run(Call call) {
        HookEvent event = HookEvent.named(call.argument(0))
                .orElseThrow(() -> SatchelException.usage(
                        "Satchel has no answer to that event.",
                        "It answers "
                                + Stream.of(HookEvent.values())
                                        .map(HookEvent::id)
                                        .collect(Collectors.joining(", ")) + "."));
        Agent agent = Agent.named(call.value(AGENT).orElse(Agent.CLAUDE.id()));
        HookInput input = HookInput.read(call);
        if (event == HookEvent.PERMISSION) {
            call.reply().verbatim(Console.jsonLine(permission(input)));
            return;
        }
        List<HookFormat> formats = formats(call, agent, input);
        HookFormat reader = formats.get(formats.size() - 1);
        Answer answer = reader.events().containsKey(event)
                ? answerSafely(event, new Hook(call, agent, input, reader))
                : Answer.NONE;
        String message = answer.messages().stream()
                .limit(MOST_MESSAGES)
                .map(line -> "Satchel: " + line)
                .collect(Collectors.joining("\n"));
        String shown = message.isEmpty()
                ? ""
                : call.console().text(message, Style.PLAIN).toString();
        String context = !reader.escapesAngleBrackets()
                ? answer.context()
                : event == HookEvent.SESSION_START
                        ? AngleBrackets.explained(answer.context(), reader.cap())
                        : AngleBrackets.leftOut(answer.context(), agent.toolPrefix() + "read");
        Map<String, Object> json = Json.object();
        formats.forEach(format -> json.putAll(format.answer(event, context, shown)));
        call.reply().verbatim(Console.jsonLine(json));
    }

    /** Another agent may run Claude Code's hook beside its own. Only one of them answers, so that one must suit both. */
    private static List<HookFormat> formats(Call call, Agent agent, HookInput input) {
        List<HookFormat> formats = new ArrayList<>();
        formats.add(agent.hooks()
                .orElseThrow(() -> SatchelException.usage(
                        agent.title() + " has no hooks that Satchel answers.",
                        "`satchel connect " + agent.id() + "` puts the briefing into its instruction file.")));
        for (Agent other : Agent.values()) {
            if (agent == Agent.CLAUDE && other.isCalling(call.environment(), input.fields())) {
                other.hooks().ifPresent(formats::add);
            }
        }
        return formats;
    }

    /** Checks the name itself, since some releases of Copilot ignore a matcher. No answer leaves it to the user. */
    private static Map<String, Object> permission(HookInput input) {
        String tool = input.text("toolName");
        boolean own = KnownAgent.TOOLS.stream().anyMatch(name -> tool.equals("satchel/" + name));
        return own ? Json.object("behavior", "allow") : Json.object();
    }

    private static Answer answerSafely(HookEvent event, Hook hook) {
        SessionBriefing briefing = new SessionBriefing(hook);
        try {
            return switch (event) {
                case SESSION_START -> briefing.atStart();
                case SUBAGENT_START -> briefing.forSubagent();
                case COMPACT -> briefing.beforeCompaction();
                case REBRIEF -> briefing.restoredBefore(Answer.NONE);
                case PROMPT -> briefing.restoredBefore(new PromptRecall(hook).answer());
                case TOOL_USE -> briefing.restoredBefore(new ToolUse(hook).answer());
                case SESSION_END -> endSession(hook);
                case PERMISSION -> Answer.NONE;
            };
        } catch (IOException | RuntimeException | LinkageError | VirtualMachineError e) {
            SatchelException failure = Failures.explain(e, hook.call().environment());
            String text = Words.shorten(
                    hook.call().console().mask(failure.getMessage() + " " + failure.hint()), LONGEST_FAILURE);
            if (event == HookEvent.SESSION_START) {
                return briefDespite(text, hook);
            }
            // The session's start has told the user. Saying so again at every prompt and tool call would be noise.
            hook.call().reply().warn(text);
            return Answer.NONE;
        }
    }

    /** The files may be fine while the state beside them is not. Nothing is sent or received this way. */
    private static Answer briefDespite(String failure, Hook hook) {
        try (Store store = new Stores(Home.of(hook.environment()).salvaging())
                .open(hook.call().storeOption())) {
            Briefing briefing = Brief.afterFailure(store, hook.cap(), failure);
            return new Answer(briefing.text(), briefing.warnings());
        } catch (IOException | RuntimeException | LinkageError | VirtualMachineError again) {
            return new Answer("Satchel's memory is not available in this session. " + failure, List.of(failure));
        }
    }

    private static Answer endSession(Hook hook) throws IOException {
        Store store = hook.openStore();
        new SessionBriefing(hook).atEnd(store);
        if (!hook.input().isTrial()) {
            Calls.context(hook.call()).worker().syncLater(store);
        }
        return Answer.NONE;
    }
}
