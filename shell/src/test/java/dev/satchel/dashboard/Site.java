package dev.satchel.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.base.Json;
import dev.satchel.command.Indexes;
import dev.satchel.command.Session;
import dev.satchel.command.Syncer;
import dev.satchel.console.Console;
import dev.satchel.dashboard.api.Backend;
import dev.satchel.dashboard.api.Host;
import dev.satchel.testing.Machine;
import dev.satchel.testing.Result;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;

/** A machine's dashboard on a real port, with nothing syncing behind the test's back. */
public final class Site implements Backend, AutoCloseable {
    private final Machine machine;
    private final Indexes indexes = new Indexes();
    private final AtomicLong changes = new AtomicLong();
    private final Dashboard dashboard;

    /** A response. */
    public record Got(int status, String headers, String body) {
        public Got is(int expected) {
            assertThat(status).as(body).isEqualTo(expected);
            return this;
        }

        public Map<String, Object> json() {
            return Json.parseObject(body, "the response");
        }

        public String text(String field) {
            return Json.asString(json().get(field));
        }

        public List<String> each(String list, String field) {
            return new Result(0, body, "").each(list, field);
        }
    }

    public Site(Machine machine) throws IOException {
        this.machine = machine;
        dashboard = new Dashboard(0, 0, this, problem -> {
            throw new AssertionError(problem);
        });
    }

    String url() {
        return dashboard.url();
    }

    int port() {
        return dashboard.port();
    }

    String token() {
        return url().replaceFirst(".*token=", "");
    }

    void prepare() {
        dashboard.prepare(stores().get(0));
    }

    public Got withToken(String request, String body) throws IOException {
        return send(request, body, "Authorization: Bearer " + token());
    }

    public Got get(String target) throws IOException {
        return withToken("GET " + target, "");
    }

    public Got post(String route, Object... keysAndValues) throws IOException {
        return withToken("POST " + route, Json.line(Json.object(keysAndValues)));
    }

    /** Over a plain socket, since an HTTP client would not send every header that a test wants. */
    Got send(String request, String body, String... headers) throws IOException {
        Map<String, String> all = new LinkedHashMap<>();
        Stream.concat(
                        Stream.of("Host: 127.0.0.1:" + port(), "Content-Length: " + body.getBytes(UTF_8).length),
                        Stream.of(headers))
                .forEach(header -> all.put(header.substring(0, header.indexOf(':')), header));
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port())) {
            socket.getOutputStream()
                    .write((request + " HTTP/1.0\r\n" + String.join("\r\n", all.values()) + "\r\n\r\n" + body)
                            .getBytes(UTF_8));
            String[] response = new String(socket.getInputStream().readAllBytes(), UTF_8).split("\r\n\r\n", 2);
            return new Got(Integer.parseInt(response[0].substring(9, 12)), response[0], response[1]);
        }
    }

    /** Nothing watches the files, so they count as changed each time. */
    @Override
    public List<Host.Kept> stores() {
        return List.of(
                new Host.Kept("store", machine.store, Host.Condition.LEVEL, "up to date", changes.incrementAndGet()));
    }

    @Override
    public void touch(Host.Kept store) {
        changes.incrementAndGet();
    }

    @Override
    public Session session(Console console) {
        return new Session(machine.environment(), console, indexes, Syncer.ALONE);
    }

    @Override
    public void close() throws IOException {
        try (indexes) {
            dashboard.close();
        }
    }
}
