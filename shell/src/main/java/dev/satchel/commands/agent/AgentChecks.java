package dev.satchel.commands.agent;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.agents.Agent;
import dev.satchel.agents.HookEvent;
import dev.satchel.agents.HookFile;
import dev.satchel.agents.InstructionBlock;
import dev.satchel.agents.Part;
import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
import dev.satchel.doctor.Check;
import dev.satchel.doctor.Diagnosis;
import dev.satchel.files.PathRules;
import dev.satchel.internal.io.Subprocess;
import dev.satchel.memory.Layout;
import dev.satchel.store.Store;
import dev.satchel.text.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** For {@code doctor}: runs each installed hook as its agent would, and checks the answer. */
public record AgentChecks(Store store) {
    private static final int PATIENCE_SECONDS = 20;
    private static final int LONGEST_QUOTE = 300;
    private static final String TOO_LONG = "answered with more than this agent takes.";

    public List<Check> all() {
        List<Agent> agents = Agent.installed(store.environment());
        return agents.isEmpty()
                ? List.of(new Check("agents", () -> Diagnosis.skipped("None is installed.")))
                : agents.stream()
                        .map(agent -> new Check(agent.id(), () -> examine(agent)))
                        .toList();
    }

    private Diagnosis examine(Agent agent) throws IOException {
        List<String> found = new ArrayList<>();
        List<String> problems = new ArrayList<>();
        List<String> skipped = new ArrayList<>();
        for (Part part : agent.parts(store.environment())) {
            if (!part.isInstalled()) {
                continue;
            }
            found.add(part.title());
            if (part instanceof HookFile hooks) {
                problems.addAll(tryOut(hooks));
                skipped.addAll(agent.reasonsToSkip(hooks, store.environment()));
            } else if (part instanceof InstructionBlock block) {
                block.obstacle(store.environment()).ifPresent(problems::add);
            }
            part.missingProgram()
                    .ifPresent(program -> problems.add(part.file() + " starts " + program + ", which is not there."));
        }
        String connect = "`satchel connect " + agent.id() + "`";
        if (found.isEmpty()) {
            return Diagnosis.skipped("Not connected; " + connect + " does that.");
        }
        String hint = problems.isEmpty()
                ? "Until then, what those hooks do is missing from " + agent.title() + "'s sessions."
                : connect + " writes Satchel's entries again; `disconnect` removes them.";
        problems.addAll(skipped);
        return problems.isEmpty() ? Diagnosis.ok(String.join(", ", found)) : Diagnosis.of(problems, hint);
    }

    private List<String> tryOut(HookFile hooks) throws IOException {
        Map<HookEvent, String> commands = hooks.commands();
        List<String> problems = new ArrayList<>();
        if (!commands.containsKey(HookEvent.SESSION_START)) {
            problems.add(hooks.file() + " has no session-start hook.");
        }
        for (Map.Entry<HookEvent, String> hook : commands.entrySet()) {
            fault(hooks, hook.getKey(), run(hook.getValue()))
                    .ifPresent(fault -> problems.add("The " + hook.getKey().id() + " hook " + fault));
        }
        return problems;
    }

    private static Optional<String> fault(HookFile hooks, HookEvent event, Subprocess.Result output) {
        if (output.end() == Subprocess.End.TIMED_OUT) {
            return Optional.of("did not answer within " + PATIENCE_SECONDS + " seconds.");
        } else if (output.end() == Subprocess.End.TOO_MUCH_OUTPUT) {
            return Optional.of(TOO_LONG);
        } else if (output.exit() != 0 || output.out().isBlank()) {
            return Optional.of("gave no answer (exit code " + output.exit() + "): " + quote(output.err()));
        }
        String context;
        try {
            context = hooks.format().contextOf(Json.parseObject(output.out(), "the answer"));
        } catch (SatchelException e) {
            return Optional.of("printed something other than one JSON object: " + quote(output.out()));
        }
        if (event == HookEvent.SESSION_START && !context.startsWith("# Satchel briefing")) {
            return Optional.of(
                    context.isEmpty() ? "did not answer in this agent's format." : "said: " + quote(context));
        }
        return hooks.format().cap().holds(context) ? Optional.empty() : Optional.of(TOO_LONG);
    }

    private Subprocess.Result run(String command) throws IOException {
        // As few variables as an agent that was opened from a desktop may have.
        Map<String, String> variables = PathRules.WINDOWS
                ? System.getenv()
                : Map.of("HOME", store.environment().userHome().toString(), "PATH", "/usr/bin:/bin", "LANG", "C");
        return new Subprocess(List.of(PathRules.WINDOWS ? "sh" : "/bin/sh", "-c", command), variables)
                .reading(Json.line(trialInput()).getBytes(UTF_8))
                .run(Duration.ofSeconds(PATIENCE_SECONDS));
    }

    /** Serves every event. The tool names a memory's folder, or the call would not get as far as Satchel. */
    private Map<String, Object> trialInput() {
        Path folder = store.environment().workingDirectory();
        Map<String, Object> arguments = Json.object("file_path", store.root().resolve(Layout.INDEX));
        return Json.object(HookInput.TRIAL, true, "cwd", folder, "tool_name", "Read", "tool_input", arguments);
    }

    private static String quote(String text) {
        return Words.shorten(text.strip().replaceAll("\\s+", " "), LONGEST_QUOTE);
    }
}
