package dev.satchel.internal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class HttpTest {
    private static final Duration AMPLE = Duration.ofMinutes(2);
    private static final HttpHandler STALLS = exchange -> {
        exchange.sendResponseHeaders(200, 100);
        exchange.getResponseBody().write('{');
        exchange.getResponseBody().flush();
    };

    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);

    HttpTest() throws IOException {
        server.start();
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    @Test
    void aRedirectIsReturnedAndNotFollowed() throws IOException {
        HttpResponse<String> reply = get(Deadline.after(AMPLE, Progress.NONE), exchange -> {
            exchange.getResponseHeaders().add("Location", "/elsewhere");
            answer(exchange, exchange.getRequestURI().getPath().equals("/") ? 307 : 200, new byte[1]);
        });
        assertThat(reply.statusCode()).isEqualTo(307);
    }

    @Test
    void aRefusalWithoutAChallengeKeepsItsBody() throws IOException {
        HttpResponse<String> reply =
                get(Deadline.after(AMPLE, Progress.NONE), exchange -> answer(exchange, 401, new byte[] {'n', 'o'}));
        assertThat(reply.statusCode() + reply.body()).isEqualTo("401no");
    }

    @Test
    void theDeadlineCoversABodyThatStalls() {
        assertThatThrownBy(() -> get(Deadline.afterSilence(Duration.ofMillis(500), Progress.NONE), STALLS))
                .isInstanceOf(Http.TimedOut.class);
    }

    @Test
    void aReplyOverTheLimitIsRefused() {
        assertThatThrownBy(() ->
                        get(Deadline.after(AMPLE, Progress.NONE), exchange -> answer(exchange, 200, new byte[9 << 20])))
                .isInstanceOf(Http.TooLarge.class);
    }

    @Test
    void aDroppedConnectionIsWorthAnotherAttempt() {
        assertThatThrownBy(() -> get(Deadline.after(AMPLE, Progress.NONE), HttpExchange::close))
                .isInstanceOfSatisfying(
                        IOException.class, e -> assertThat(Http.wasDropped(e)).isTrue());
    }

    @Test
    void theUserCanCancelARequestAndAPause() {
        Progress cancelling = new Progress() {
            @Override
            public void pulse() {
                throw SatchelException.cancelled();
            }
        };
        assertThatThrownBy(() -> get(Deadline.after(AMPLE, cancelling), STALLS)).hasMessage("Cancelled.");
        assertThatThrownBy(() -> Deadline.pause(AMPLE, cancelling)).hasMessage("Cancelled.");
    }

    private HttpResponse<String> get(Deadline deadline, HttpHandler handler) throws IOException {
        server.createContext("/", handler);
        URI address = URI.create("http://localhost:" + server.getAddress().getPort() + "/");
        return new Http(Optional.empty(), AMPLE)
                .send(HttpRequest.newBuilder(address).build(), deadline);
    }

    private static void answer(HttpExchange exchange, int status, byte[] body) throws IOException {
        try (exchange) {
            exchange.sendResponseHeaders(status, body.length);
            exchange.getResponseBody().write(body);
        }
    }
}
