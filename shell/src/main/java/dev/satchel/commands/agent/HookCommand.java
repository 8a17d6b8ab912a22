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
import dev.satchel.internal.handlers.Calls;
import dev.satchel.internal.operations.Brief;
import dev.satchel.internal.recall.ToolFilter;
import dev.satchel.store.Store;
import dev.satchel.text.Words;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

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
                        "session-start syncs within hook.deadline and briefs. prompt adds the memories that bear on it. tool-use adds the memories about the files that a tool touched, counts reads, and reports a secret written into a memory. session-end starts a sync. The agent's JSON comes on standard input, and the exit code is always 0.")
                .like("session-start", "session-end --agent codex");
    }

    @Override
    public void run(Call call) {
        HookEvent event = HookEvent.named(call.argument(0))
                .orElseThrow(() -> SatchelException.usage(
                        "Satchel has no answer to that event.",
                        "It answers session-start, prompt, tool-use and session-end."));
        Agent agent = Agent.named(call.value(AGENT).orElse(Agent.CLAUDE.id()));
        HookInput input = HookInput.read(call);
        List<HookFormat> formats = formats(call, agent, input);
        HookFormat reader = formats.get(formats.size() - 1);
        Answer answer = reader.events().containsKey(event)
                ? answerSafely(event, new Hook(call, agent, input, reader.cap()))
                : Answer.NONE;
        String message = answer.messages().stream()
                .limit(MOST_MESSAGES)
                .map(line -> "Satchel: " + line)
                .collect(Collectors.joining("\n"));
        String shown = message.isEmpty()
                ? ""
                : call.console().text(message, Style.PLAIN).toString();
        Map<String, Object> json = Json.object();
        formats.forEach(format -> json.putAll(format.answer(event, answer.context(), shown)));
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

    /** The agent that gets the answer. */
    private static Agent reader(Call call, Agent installedFor, HookInput input) {
        for (Agent other : Agent.values()) {
            if (other.isCalling(call.environment(), input.fields())) {
                return other;
            }
        }
        return installedFor;
    }

    private static Answer answerSafely(HookEvent event, Hook hook) {
        try {
            return switch (event) {
                case SESSION_START -> startSession(hook);
                case PROMPT -> new PromptRecall(hook).answer();
                case TOOL_USE -> new ToolUse(hook).answer();
                case SESSION_END -> endSession(hook);
            };
        } catch (IOException | RuntimeException | LinkageError | VirtualMachineError e) {
            SatchelException failure = Failures.explain(e, hook.call().environment());
            String text = Words.shorten(
                    hook.call().console().mask(failure.getMessage() + " " + failure.hint()), LONGEST_FAILURE);
            if (event == HookEvent.SESSION_START) {
                return new Answer("Satchel's memory is not available in this session. " + text, List.of(text));
            }
            // The session's start has told the user. Saying so again at every prompt and tool call would be noise.
            hook.call().reply().warn(text);
            return Answer.NONE;
        }
    }

    private static Answer startSession(Hook hook) throws IOException {
        long start = System.nanoTime();
        Store store = hook.openStore();
        if (!new SessionLog(store, hook).claimStart()) {
            return Answer.NONE;
        }
        Briefing briefing = hook.input().isTrial()
                ? Brief.withoutSync(store, hook.cap())
                : Brief.atSessionStart(
                        Calls.context(hook.call()),
                        hook.cap(),
                        Duration.ofNanos(System.nanoTime() - start),
                        reader(hook.call(), hook.agent(), hook.input()));
        ToolFilter.atSessionStart(store);
        return new Answer(briefing.text(), briefing.warnings());
    }

    private static Answer endSession(Hook hook) throws IOException {
        Store store = hook.openStore();
        if (!hook.input().isTrial()) {
            Calls.context(hook.call()).worker().syncLater(store);
        }
        return Answer.NONE;
    }
}
