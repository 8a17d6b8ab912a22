package dev.satchel.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.app.Main;
import dev.satchel.base.Json;
import dev.satchel.console.Console;
import dev.satchel.console.Screen;
import dev.satchel.home.Environment;
import dev.satchel.testing.Machine;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** A client that talks to {@code satchel mcp}, run in this process, over real pipes. */
final class Agent implements AutoCloseable {
    private final OutputStream requests;
    private final BufferedReader answers;
    private final CompletableFuture<Integer> exit = new CompletableFuture<>();

    record Answer(String text, boolean failed) {
        String version() {
            return text.lines()
                    .filter(line -> line.startsWith("version: "))
                    .findFirst()
                    .orElseThrow()
                    .substring("version: ".length());
        }

        String content() {
            return text.substring(text.indexOf("\n\n") + 2);
        }
    }

    Agent(Machine machine, String clientName, String... options) throws IOException {
        Pipe in = Pipe.open();
        Pipe out = Pipe.open();
        requests = Channels.newOutputStream(in.sink());
        answers = new BufferedReader(Channels.newReader(out.source(), UTF_8));
        Environment environment = machine.environment();
        new Thread(() -> {
                    try (OutputStream stdout = Channels.newOutputStream(out.sink())) {
                        exit.complete(Main.run(
                                Stream.concat(Stream.of("mcp"), Stream.of(options))
                                        .toList(),
                                environment,
                                Channels.newInputStream(in.source()),
                                new Console(
                                        stdout,
                                        OutputStream.nullOutputStream(),
                                        new Screen(false, false, false, false))));
                    } catch (IOException | RuntimeException | Error e) {
                        exit.completeExceptionally(e);
                    }
                })
                .start();
        assertThat(exchange(greeting(clientName))).containsKey("result");
    }

    static String greeting(String clientName) {
        return request(
                        "initialize",
                        Json.object(
                                "protocolVersion", "2025-06-18",
                                "capabilities", Map.of(),
                                "clientInfo", Json.object("name", clientName, "version", "1")))
                + Json.line(Json.object("jsonrpc", "2.0", "method", "notifications/initialized"))
                + "\n";
    }

    static String request(String method, Map<String, Object> parameters) {
        return Json.line(Json.object("jsonrpc", "2.0", "id", 1, "method", method, "params", parameters)) + "\n";
    }

    static String toolCall(String tool, Object... arguments) {
        return request("tools/call", Json.object("name", tool, "arguments", Json.object(arguments)));
    }

    Map<String, Object> exchange(String lines) throws IOException {
        requests.write(lines.getBytes(UTF_8));
        return Json.parseObject(answers.readLine(), "an answer");
    }

    Answer call(String tool, Object... arguments) throws IOException {
        Map<String, Object> result =
                Json.asObject(exchange(toolCall(tool, arguments)).get("result"));
        Answer answer = new Answer(firstText(result, "content"), Boolean.TRUE.equals(result.get("isError")));
        assertThat(answer.text()).doesNotContain("has a fault");
        assertThat(answer.text().getBytes(UTF_8).length).isLessThan(25_000);
        return answer;
    }

    Answer ok(String tool, Object... arguments) throws IOException {
        Answer answer = call(tool, arguments);
        assertThat(answer.failed()).as(answer.text()).isFalse();
        return answer;
    }

    String refused(String tool, Object... arguments) throws IOException {
        Answer answer = call(tool, arguments);
        assertThat(answer.failed()).as(answer.text()).isTrue();
        return answer.text();
    }

    /** The arguments of an {@code update} of the version that is there now. */
    Object[] change(String name, Object... arguments) throws IOException {
        String version = ok("read", "name", name).version();
        return Stream.concat(Stream.of("name", name, "version", version), Stream.of(arguments))
                .toArray();
    }

    Map<String, Object> readBriefing() throws IOException {
        return exchange(request("resources/read", Map.of("uri", "satchel://briefing")));
    }

    static String firstText(Object result, String list) {
        List<Object> items = Json.asList(Json.asObject(result).get(list));
        return Json.asString(Json.asObject(items.get(0)).get("text"));
    }

    @Override
    public void close() throws IOException {
        requests.close();
        try (answers) {
            assertThat(answers.readLine()).isNull();
        }
        assertThat(exit.join()).isZero();
    }
}
