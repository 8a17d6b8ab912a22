package dev.satchel.clients;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.satchel.agents.Agent;
import dev.satchel.base.Json;
import dev.satchel.testing.Machine;
import dev.satchel.testing.Result;
import java.io.IOException;
import java.net.NetworkInterface;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/**
 * A real agent on a {@link Machine}, with a scripted model of its own. It gets the machine's variables and no others,
 * a made-up key, and its telemetry off. It is run only where the network is nothing but loopback.
 */
public abstract class Client implements AutoCloseable {
    static final String COMPACT = "/compact";
    static final String KEY = "made-up";
    static final Path PACKAGES = Path.of("src/test/clients/node_modules").toAbsolutePath();

    final Agent agent;
    final Machine machine;
    final ScriptedModel model;
    private final Path program;

    /** {@code program} is below {@code node_modules}, and {@code %s} in it stands for the processor. */
    Client(Agent agent, Machine machine, String program) throws IOException {
        this.agent = agent;
        this.machine = machine;
        this.program = PACKAGES.resolve(
                program.replace("%s", System.getProperty("os.arch").equals("aarch64") ? "arm64" : "x64"));
        require(
                Files.exists(this.program),
                agent.title() + " is not installed: run `npm ci` in shell/src/test/clients");
        for (NetworkInterface network : NetworkInterface.networkInterfaces().toList()) {
            require(network.isLoopback(), "agents run only in the network namespace that `mvn -Pclients` makes");
        }
        Machine.needs("node");
        model = new ScriptedModel();
    }

    /** Sets the agent up as after its first start, in the machine's present directory. Satchel is not connected yet. */
    public static Client of(Agent agent, Machine machine) throws IOException {
        Client client = switch (agent) {
            case CLAUDE -> new ClaudeClient(machine);
            case CODEX -> new CodexClient(machine);
            case GEMINI -> new GeminiClient(machine);
            case COPILOT -> new CopilotClient(machine);
            case OPENCODE -> new OpencodeClient(machine);
            default -> throw new IllegalArgumentException(agent.title() + " cannot be run here.");
        };
        client.configure();
        return client;
    }

    /** Runs {@code satchel connect}, and then {@link #approveHooks}. */
    public void connect(String... options) throws IOException {
        machine.ok(Stream.concat(Stream.of("connect", agent.id()), Stream.of(options))
                .toArray(String[]::new));
        approveHooks();
    }

    /** Does what the agent asks of its user before it runs new hooks. */
    public void approveHooks() throws IOException {}

    /** One prompt in a new session, without a terminal. */
    public Requests run(String prompt, Turn... turns) throws IOException {
        return play(arguments(prompt, false), prompt, turns);
    }

    /** One more prompt in the last session. */
    public Requests resume(String prompt, Turn... turns) throws IOException {
        return play(arguments(prompt, true), prompt, turns);
    }

    /** Compacts the last session, and goes on with a prompt. */
    public abstract Requests compactAndResume(String prompt) throws IOException;

    /** Waits for the syncs that the agent left running. */
    public void awaitSyncs() {
        long deadline = System.nanoTime() + Duration.ofMinutes(2).toNanos();
        while (isSyncing() && System.nanoTime() < deadline) {
            LockSupport.parkNanos(Duration.ofMillis(100).toNanos());
        }
    }

    @Override
    public void close() {
        awaitSyncs();
        model.close();
    }

    /** Writes the settings that point it at the model. */
    abstract void configure() throws IOException;

    abstract Map<String, String> variables();

    abstract List<String> arguments(String prompt, boolean resumes);

    /** How the model calls one of Satchel's tools in this client. */
    abstract Turn.Call call(Turn.SatchelTool tool);

    /** How the model starts a subagent, and waits for it. */
    abstract List<Turn> delegate(String task);

    Requests play(List<String> arguments, String prompt, Turn... turns) throws IOException {
        List<Turn> script = new ArrayList<>();
        String task = "";
        for (Turn turn : turns) {
            if (turn instanceof Turn.Subagent subagent) {
                task = subagent.task();
                script.addAll(delegate(task));
            } else {
                script.add(turn instanceof Turn.SatchelTool tool ? call(tool) : turn);
            }
        }
        model.play(prompt, task, script);
        return model.received(start(arguments));
    }

    Result start(List<String> arguments) throws IOException {
        Result result = machine.process("", command(arguments).toArray(String[]::new));
        assertThat(result.exit()).as("exit code of:%n%s", result.all()).isZero();
        return result;
    }

    /** As for a user, Satchel may start processes in the background. */
    List<String> command(List<String> arguments) {
        List<String> command = new ArrayList<>(List.of("env", "-u", "SATCHEL_NO_BACKGROUND"));
        variables().forEach((name, value) -> command.add(name + "=" + value));
        command.add(program.toString());
        command.addAll(arguments);
        return command;
    }

    void write(String pathInHome, Object content) throws IOException {
        Path file = machine.home.resolve(pathInHome);
        Files.createDirectories(file.getParent());
        Files.writeString(file, content instanceof String text ? text : Json.pretty(content));
    }

    static List<String> with(List<String> arguments, boolean wanted, String... more) {
        return wanted ? Stream.concat(arguments.stream(), Stream.of(more)).toList() : arguments;
    }

    private boolean isSyncing() {
        return ProcessHandle.allProcesses()
                .anyMatch(process -> process.info().commandLine().orElse("").contains(machine.store.toString()));
    }

    /** CI installs every client, so there a test fails rather than skips. */
    private static void require(boolean met, String otherwise) {
        assumeTrue(met || System.getenv("CI") != null, otherwise);
        assertThat(met).as(otherwise).isTrue();
    }
}
