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
import dev.satchel.files.PrivateFiles;
import dev.satchel.memory.Layout;
import dev.satchel.store.Store;
import dev.satchel.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** For {@code doctor}: runs each installed hook as its agent would, and checks the answer. */
public record AgentChecks(Store store) {
    private static final int PATIENCE_SECONDS = 20;
    private static final int LONGEST_QUOTE = 300;

    private record Output(int exit, String out, String err) {}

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
        for (Part part : agent.parts(store.environment())) {
            if (!part.isInstalled()) {
                continue;
            }
            found.add(part.title());
            if (part instanceof HookFile hooks) {
                problems.addAll(tryOut(hooks));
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
        return problems.isEmpty()
                ? Diagnosis.ok(String.join(", ", found))
                : Diagnosis.of(problems, connect + " writes Satchel's entries again; `disconnect` removes them.");
    }

    private List<String> tryOut(HookFile hooks) throws IOException {
        Map<HookEvent, String> commands = hooks.commands();
        List<String> problems = new ArrayList<>();
        if (!commands.containsKey(HookEvent.SESSION_START)) {
            problems.add(hooks.file() + " has no session-start hook.");
        }
        for (Map.Entry<HookEvent, String> hook : commands.entrySet()) {
            run(hook.getValue())
                    .map(output -> fault(hooks, hook.getKey(), output))
                    .orElse(Optional.of("did not answer within " + PATIENCE_SECONDS + " seconds."))
                    .ifPresent(fault -> problems.add("The " + hook.getKey().id() + " hook " + fault));
        }
        return problems;
    }

    private static Optional<String> fault(HookFile hooks, HookEvent event, Output output) {
        if (output.exit() != 0 || output.out().isBlank()) {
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
        return hooks.format().cap().holds(context)
                ? Optional.empty()
                : Optional.of("answered with more than this agent takes.");
    }

    /** Empty if the command took too long. */
    private Optional<Output> run(String command) throws IOException {
        Path scratch = Files.createTempDirectory("satchel-doctor");
        try {
            ProcessBuilder builder = new ProcessBuilder(PathRules.WINDOWS ? "sh" : "/bin/sh", "-c", command)
                    .redirectInput(Files.writeString(scratch.resolve("in"), Json.line(trialInput()))
                            .toFile())
                    .redirectOutput(scratch.resolve("out").toFile())
                    .redirectError(scratch.resolve("err").toFile());
            if (!PathRules.WINDOWS) {
                // As little as an agent that was opened from a desktop may have.
                builder.environment().clear();
                builder.environment()
                        .putAll(Map.of(
                                "HOME",
                                store.environment().userHome().toString(),
                                "PATH",
                                "/usr/bin:/bin",
                                "LANG",
                                "C"));
            }
            Process process = builder.start();
            try {
                return process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)
                        ? Optional.of(new Output(process.exitValue(), read(scratch, "out"), read(scratch, "err")))
                        : Optional.empty();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw SatchelException.cancelled();
            } finally {
                process.descendants().forEach(ProcessHandle::destroy);
                process.destroy();
            }
        } finally {
            PrivateFiles.deleteTree(scratch);
        }
    }

    /** Serves every event. The tool names a memory's folder, or the call would not get as far as Satchel. */
    private Map<String, Object> trialInput() {
        return Json.object(
                HookInput.TRIAL,
                true,
                "cwd",
                store.environment().workingDirectory(),
                "tool_name",
                "Read",
                "tool_input",
                Json.object("file_path", store.root().resolve(Layout.INDEX)));
    }

    private static String read(Path folder, String name) throws IOException {
        return new String(Files.readAllBytes(folder.resolve(name)), UTF_8);
    }

    private static String quote(String text) {
        return Words.shorten(text.strip().replaceAll("\\s+", " "), LONGEST_QUOTE);
    }
}
