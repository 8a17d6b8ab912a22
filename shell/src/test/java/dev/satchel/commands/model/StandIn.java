package dev.satchel.commands.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.satchel.base.Json;
import dev.satchel.testing.Machine;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A server on the loopback address that speaks the Anthropic and the OpenAI protocol, and answers as a test says. */
final class StandIn implements AutoCloseable {
    static final String KEY = "test-key";

    private static final Pattern ELEMENT =
            Pattern.compile("(?s)<(source|claim) id=\"(\\d+)\" \\w+=\"([^\"]*)\">\n(.*?)\n</\\1>\n");

    /** A source or a claim, as the model sees it. */
    record Item(String id, String about, String text) {}

    record Request(String path, Map<String, List<String>> headers, Map<String, Object> body, String user) {
        List<Item> items(String tag) {
            return ELEMENT.matcher(user)
                    .results()
                    .filter(found -> found.group(1).equals(tag))
                    .map(found -> new Item(found.group(2), found.group(3), found.group(4)))
                    .toList();
        }

        boolean isCheck() {
            return !items("claim").isEmpty();
        }

        /** Evidence that quotes these words from the first source that has them; none if no source does. */
        List<Object> quoting(String... quotes) {
            return Stream.of(quotes)
                    .flatMap(quote -> items("source").stream()
                            .filter(source -> source.text().contains(quote))
                            .limit(1)
                            .<Object>map(source -> Json.object("source", source.id(), "quote", quote)))
                    .toList();
        }
    }

    /** With status 200, the model's text and why it stopped; with another, the error's message and a header. */
    record Response(int status, String text, String extra) {
        static Response saying(String text) {
            return new Response(200, text, "");
        }
    }

    final List<Request> requests = new CopyOnWriteArrayList<>();
    final List<String> pullRequests = new CopyOnWriteArrayList<>();
    /** Served first, one for each request. */
    final Queue<Response> next = new ConcurrentLinkedQueue<>();

    volatile Function<Request, List<Map<String, Object>>> claims = request -> List.of();
    volatile Predicate<Request> cutsOff = request -> false;

    private final HttpServer server;

    StandIn() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", this::serve);
        server.createContext("/repos/", this::servePullRequests);
        server.start();
    }

    String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    /** Points a machine here, with both switches on. */
    void serve(Machine machine, String provider) {
        machine.variables.putAll(Map.of(
                "SATCHEL_MODEL_ENABLED",
                "true",
                "SATCHEL_MODEL_SEND",
                "true",
                "SATCHEL_MODEL_PROVIDER",
                provider,
                "SATCHEL_MODEL_URL",
                url(),
                "SATCHEL_MODEL_NAME",
                "claude-sonnet-5",
                "ANTHROPIC_API_KEY",
                KEY));
    }

    /** All that has been sent. */
    String heard() {
        return requests.stream().map(Request::user).collect(Collectors.joining());
    }

    static Map<String, Object> claim(String text, List<Object> evidence, Object... fields) {
        Map<String, Object> claim = Json.object("text", text, "evidence", evidence);
        claim.putAll(Json.object(fields));
        return claim;
    }

    private void serve(HttpExchange exchange) throws IOException {
        Map<String, Object> body =
                Json.parseObject(new String(exchange.getRequestBody().readAllBytes(), UTF_8), "request");
        List<Object> messages = Json.asList(body.get("messages"));
        Object content = Json.asObject(messages.get(messages.size() - 1)).get("content");
        String user = Json.asString(
                content instanceof List<?> blocks ? Json.asObject(blocks.get(0)).get("text") : content);
        Request request = new Request(exchange.getRequestURI().getPath(), exchange.getRequestHeaders(), body, user);
        requests.add(request);
        boolean anthropic = request.path().equals("/v1/messages");
        Response response = next.isEmpty() ? answer(request, anthropic) : next.remove();
        if (response.status() == 0) {
            exchange.close();
            return;
        } else if (response.status() != 200 && !response.extra().isEmpty()) {
            String[] header = response.extra().split(": ", 2);
            exchange.getResponseHeaders().add(header[0], header[1]);
        }
        byte[] bytes = Json.line(wire(response, anthropic)).getBytes(UTF_8);
        exchange.getResponseHeaders().add("content-type", "application/json");
        exchange.getResponseHeaders().add("connection", "close");
        exchange.sendResponseHeaders(response.status(), bytes.length);
        try (OutputStream out = exchange.getResponseBody()) {
            out.write(bytes);
        }
    }

    /** GitHub, where every pull request has been closed by the time that it is looked for. */
    private void servePullRequests(HttpExchange exchange) throws IOException {
        boolean opens = exchange.getRequestMethod().equals("POST");
        if (opens) {
            pullRequests.add(new String(exchange.getRequestBody().readAllBytes(), UTF_8));
        }
        exchange.sendResponseHeaders(opens ? 201 : 200, 0);
        try (OutputStream out = exchange.getResponseBody()) {
            out.write((opens ? "{\"number\":7}" : "[]").getBytes(UTF_8));
        }
    }

    /** The second pass doubts every claim with the word "moon". */
    private Response answer(Request request, boolean anthropic) {
        if (cutsOff.test(request)) {
            return new Response(200, "{\"claims\":[]}", anthropic ? "model_context_window_exceeded" : "length");
        }
        List<Map<String, Object>> verdicts = request.items("claim").stream()
                .map(claim -> Json.object(
                        "claim",
                        Integer.valueOf(claim.id()),
                        "supported",
                        !claim.text().contains("moon"),
                        "why",
                        ""))
                .toList();
        return Response.saying(Json.line(
                request.isCheck() ? Json.object("verdicts", verdicts) : Json.object("claims", claims.apply(request))));
    }

    private static Map<String, Object> wire(Response response, boolean anthropic) {
        if (response.status() != 200) {
            Map<String, Object> error = response.text().startsWith("{")
                    ? Json.parseObject(response.text(), "the error")
                    : Json.object("type", "api_error", "message", response.text());
            return Json.object("type", "error", "error", error);
        }
        String stop = !response.extra().isEmpty() ? response.extra() : anthropic ? "end_turn" : "stop";
        if (anthropic) {
            int half = response.text().length() / 2;
            List<Object> content = List.of(
                    Json.object("type", "thinking", "thinking", "{hm}", "signature", "s"),
                    Json.object("type", "text", "text", response.text().substring(0, half)),
                    Json.object("type", "text", "text", response.text().substring(half)));
            Map<String, Object> usage = Json.object("input_tokens", 1000, "output_tokens", 100);
            return Json.object(
                    "id", "msg_1", "role", "assistant", "content", content, "stop_reason", stop, "usage", usage);
        }
        Map<String, Object> message = Json.object("role", "assistant", "content", response.text(), "reasoning", "{hm}");
        return Json.object(
                "choices", List.of(Json.object("index", 0, "message", message, "finish_reason", stop)),
                "usage", Json.object("prompt_tokens", 1000, "completion_tokens", 100));
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
