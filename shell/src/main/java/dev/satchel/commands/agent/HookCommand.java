package dev.satchel.commands.agent;

import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
import dev.satchel.briefing.Briefing;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Failures;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.console.Console;
import dev.satchel.console.Style;
import dev.satchel.text.Words;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** {@code hook}: answers an agent's event. */
public final class HookCommand implements Action {
    private static final Option AGENT =
            new Option("agent", "AGENT", Values.AGENT, "Whose format to answer in; claude unless told");
    /** Claude Code shows only a preview of a longer string. */
    private static final int LONGEST_STRING = 10_000;

    private static final int MOST_MESSAGES = 8;

    @Override
    public Spec spec() {
        return new Spec("hook", "Answer an agent's event; `connect` installs the call")
                .takes("EVENT", Values.TEXT)
                .with(AGENT)
                .neverFailing()
                .explained(
                        "session-start syncs within hook.deadline, then prints the briefing as JSON. The exit code is always 0.")
                .like("session-start");
    }

    @Override
    public void run(Call call) {
        if (!call.argument(0).equals("session-start")
                || !call.value(AGENT).orElse("claude").equalsIgnoreCase("claude")) {
            throw SatchelException.usage(
                    "Satchel has no answer to that event or agent.", "It answers `hook session-start --agent claude`.");
        }
        String context;
        List<String> messages;
        try {
            Briefing briefing = new SessionStart(call).brief();
            context = briefing.text();
            messages = briefing.warnings();
        } catch (IOException | RuntimeException | LinkageError | VirtualMachineError e) {
            SatchelException failure = Failures.explain(e, call.environment());
            messages = List.of(call.console().mask(failure.getMessage() + " " + failure.hint()));
            context = Words.shorten(
                    "Satchel's memory is not available in this session. " + messages.get(0), LONGEST_STRING);
        }
        Map<String, Object> answer = Json.object(
                "hookSpecificOutput", Json.object("hookEventName", "SessionStart", "additionalContext", context));
        if (!messages.isEmpty()) {
            String message = messages.stream()
                    .limit(MOST_MESSAGES)
                    .map(line -> "Satchel: " + line)
                    .collect(Collectors.joining("\n"));
            answer.put(
                    "systemMessage",
                    Words.shorten(call.console().text(message, Style.PLAIN).toString(), LONGEST_STRING));
        }
        call.reply().verbatim(Console.jsonLine(answer));
    }
}
