package dev.satchel.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.command.ShellWords;
import dev.satchel.dashboard.Site;
import dev.satchel.files.PrivateFiles;
import dev.satchel.testing.Machine;
import dev.satchel.testing.Result;
import dev.satchel.testing.Tokens;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Replays each file in {@code snapshots/} under a fixed clock, and compares all that Satchel answers. A step is
 * {@code DEVICE$ WORDS}; the indented lines after it are its answer. {@code docs/development.md} lists the kinds of step.
 */
@Execution(ExecutionMode.CONCURRENT)
class SnapshotTest {
    private static final Path FOLDER = Path.of("src/test/resources/snapshots");
    private static final Instant START = Instant.parse("2026-03-02T09:00:00Z");
    private static final Pattern STEP = Pattern.compile("(\\w+)\\$ (\\S+) (.*)");
    private static final Pattern NAMED_VALUE = Pattern.compile("(version|\\bid)\\W{1,6}(\\p{XDigit}{8,}[\\w-]*)");

    private Path world;

    private final Map<String, Machine> machines = new HashMap<>();

    /** What a step means by {@code {token}}, and by the last {@code {version}} or {@code {id}} that was answered. */
    private final Map<String, String> values = new HashMap<>(Map.of("token", Tokens.github(1)));

    /** A briefing holds the store's path and tells its own size, so that path has one length everywhere. */
    @BeforeEach
    void makeWorld(@TempDir Path temporary) throws IOException {
        Path real = temporary.toRealPath();
        world = Files.createDirectory(
                real.resolve("w".repeat(120 - real.toString().length())));
    }

    static Stream<String> files() throws IOException {
        return PrivateFiles.children(FOLDER).stream()
                .map(file -> file.getFileName().toString());
    }

    @ParameterizedTest
    @MethodSource("files")
    void everyAnswerIsAsRecorded(String name) throws IOException {
        String recorded = Files.readString(FOLDER.resolve(name));
        StringBuilder replayed = new StringBuilder();
        Instant now = START;
        for (String line :
                recorded.lines().filter(line -> !line.startsWith("  ")).toList()) {
            replayed.append(line).append('\n');
            Matcher step = STEP.matcher(line);
            if (step.matches()) {
                now = now.plusSeconds(60);
                Machine machine = machine(step.group(1));
                machine.clock = Clock.fixed(now, ZoneOffset.UTC);
                String answer = answer(machine, step.group(2), filled(step.group(3)));
                NAMED_VALUE.matcher(answer).results().forEach(found -> values.put(found.group(1), found.group(2)));
                steady(answer)
                        .lines()
                        .forEach(shown -> replayed.append(("  | " + shown).stripTrailing())
                                .append('\n'));
            }
        }
        if (System.getenv("WRITE_SNAPSHOTS") != null) {
            Files.writeString(FOLDER.resolve(name), replayed);
        } else {
            assertThat(replayed.toString().lines())
                    .containsExactlyElementsOf(recorded.lines().toList());
        }
    }

    private static String answer(Machine machine, String kind, String rest) throws IOException {
        String[] halves = rest.split(kind.equals("satchel") ? " <<< " : " ", 2);
        String input = halves.length > 1 ? halves[1] : "";
        return switch (kind) {
            case "satchel" ->
                shown(machine.pipe(
                        input, ShellWords.command(halves[0]).orElseThrow().toArray(String[]::new)));
            case "sh" -> shown(machine.process("", "sh", "-ec", rest));
            case "mcp" ->
                shown(halves[0].equals("briefing") ? machine.mcpBriefing() : machine.mcpTool(halves[0], input));
            case "GET", "POST" -> request(machine, kind + " " + halves[0], input);
            default -> throw new AssertionError("There is no step of the kind " + kind);
        };
    }

    private static String request(Machine machine, String request, String body) throws IOException {
        try (Site site = new Site(machine)) {
            Site.Got got = site.withToken(request, body);
            return got.status() + " " + got.body();
        }
    }

    private static String shown(Result result) {
        return result.out()
                + result.err().replaceAll("(?m)^", "! ")
                + (result.exit() == 0 ? "" : "exit " + result.exit());
    }

    private String filled(String step) {
        String text = step;
        for (Map.Entry<String, String> value : values.entrySet()) {
            text = text.replace("{" + value.getKey() + "}", value.getValue());
        }
        return text;
    }

    /** Without what differs from run to run: the temporary folder, hashes, git's words and the system's name. */
    private String steady(String answer) throws IOException {
        return answer.replace(world.toString(), "/world")
                .replaceAll("Git said: .*? repository\\.", "Git said: …")
                .replaceAll("\\b\\p{XDigit}{8,}\\b", "HASH")
                .replace(System.getProperty("os.name"), "SYSTEM")
                .replaceAll("(?<=\\S) {2,}", "  ");
    }

    private Machine machine(String name) throws IOException {
        if (!machines.containsKey(name)) {
            machines.put(name, new Machine(world, name));
            // The briefing would name the launcher, which is wherever this checkout is.
            machines.get(name).variables.remove("SATCHEL_LAUNCHER");
            machines.get(name).variables.put("SATCHEL_HOOK_DEADLINE", "15");
        }
        return machines.get(name);
    }
}
