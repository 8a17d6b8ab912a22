package dev.satchel.clients;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.satchel.base.Json;
import dev.satchel.testing.Result;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A model on loopback that plays a script in any client's API, and keeps what it was sent. */
final class ScriptedModel implements AutoCloseable {
    /** What it answers to a side job, so a test can tell that a conversation was compacted. */
    static final String SUMMARY = "A scripted summary.";

    /** What it reports as used. A client with a lower limit compacts. */
    static final int TOKENS = 30_000;

    private final HttpServer server;
    private final Deque<Turn> script = new ArrayDeque<>();
    private final List<String> main = new ArrayList<>();
    private final List<String> ofSubagents = new ArrayList<>();
    private String prompt = "";
    private String task = "";

    ScriptedModel() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", this::answer);
        server.start();
    }

    String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    /** A request that has the {@code task} and not the user's {@code prompt} is a subagent's. */
    synchronized void play(String prompt, String task, List<Turn> turns) {
        this.prompt = prompt;
        this.task = task;
        script.clear();
        script.addAll(turns);
        main.clear();
        ofSubagents.clear();
    }

    synchronized Requests received(Result result) {
        return new Requests(List.copyOf(main), List.copyOf(ofSubagents), result);
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            String path = exchange.getRequestURI().getPath();
            String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
            Map<String, Object> request = Json.parseObject(body, path);
            // A conversation is large until it has been compacted.
            int tokens = body.contains(SUMMARY) ? 100 : TOKENS;
            String events = path.endsWith("/messages")
                    ? Wire.anthropic(next(request))
                    : path.endsWith("/responses")
                            ? Wire.responses(next(request), tokens)
                            : path.endsWith("/completions")
                                    ? Wire.chatCompletions(next(request), tokens)
                                    : path.endsWith(":streamGenerateContent")
                                            ? Wire.data(Wire.gemini(next(request), tokens))
                                            : "";
            // Gemini's side jobs, and any client's token count.
            Map<String, Object> plain =
                    Wire.gemini(new Turn.Say("<state_snapshot>" + SUMMARY + "</state_snapshot>"), tokens);
            plain.put("input_tokens", 100);
            exchange.getResponseHeaders()
                    .set("Content-Type", events.isEmpty() ? "application/json" : "text/event-stream");
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write((events.isEmpty() ? Json.line(plain) : events).getBytes(UTF_8));
        }
    }

    private synchronized Turn next(Map<String, Object> request) {
        String text = textOf(request);
        boolean hasTools = !Json.asList(request.get("tools")).isEmpty() || text.contains("additional_tools");
        if (!hasTools || prompt.equals(Client.COMPACT) || text.contains("CONTEXT CHECKPOINT COMPACTION")) {
            return new Turn.Say(SUMMARY);
        } else if (!task.isEmpty() && text.contains(task) && !text.contains(prompt)) {
            ofSubagents.add(text);
            // Gemini's subagents must end this way.
            return text.contains("complete_task")
                    ? new Turn.Call("complete_task", Map.of("result", Map.of("response", "Done.")))
                    : new Turn.Say("Done.");
        }
        main.add(text);
        return script.isEmpty() ? new Turn.Say("Done.") : script.remove();
    }

    private static String textOf(Object value) {
        if (value instanceof Map<?, ?> fields) {
            return textOf(new ArrayList<>(fields.values()));
        }
        return value instanceof List<?> items
                ? items.stream().map(ScriptedModel::textOf).collect(Collectors.joining("\n"))
                : Json.asString(value);
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
