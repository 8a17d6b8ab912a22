package dev.satchel.dashboard;

import dev.satchel.dashboard.api.Answer;
import dev.satchel.dashboard.api.Api;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.ServerSocketChannel;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.Fields;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.eclipse.jetty.util.thread.ScheduledExecutorScheduler;

/** Jetty on a socket that is listening already. */
final class WebServer implements AutoCloseable {
    private static final int MOST_THREADS = 24;
    private static final int LARGEST_HEADER = 32 << 10;
    private static final Set<String> VIEWS = Set.of("/", "/memories", "/activity", "/links", "/team");

    private final Server server;
    private final Guard guard;
    private final Api api;

    WebServer(ServerSocketChannel channel, Guard guard, Api api) throws IOException {
        this.guard = guard;
        this.api = api;
        QueuedThreadPool threads = new QueuedThreadPool(MOST_THREADS, 2);
        threads.setName("satchel-web");
        threads.setDaemon(true);
        server = new Server(threads, new ScheduledExecutorScheduler("satchel-web-timer", true), null);
        HttpConfiguration http = new HttpConfiguration();
        http.setSendServerVersion(false);
        // Every other program on 127.0.0.1 adds its cookies.
        http.setRequestHeaderSize(LARGEST_HEADER);
        ServerConnector connector = new ServerConnector(server, 0, 1, new HttpConnectionFactory(http));
        connector.open(channel);
        server.addConnector(connector);
        server.setHandler(new Handler.Abstract() {
            @Override
            public boolean handle(Request request, Response response, Callback callback) throws IOException {
                return send(answer(request, response), response, callback);
            }
        });
        server.setErrorHandler((request, response, callback) -> send(
                Answer.refusal(response.getStatus(), "That request cannot be read.", Api.SEE_MANUAL),
                response,
                callback));
        try {
            server.start();
        } catch (Exception e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    @Override
    public void close() throws IOException {
        try {
            server.stop();
        } catch (Exception e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private static boolean send(Answer answer, Response response, Callback callback) {
        Guard.restrict(response);
        response.setStatus(answer.status());
        response.getHeaders().put(HttpHeader.CONTENT_TYPE, answer.type());
        response.write(true, ByteBuffer.wrap(answer.body()), callback);
        return true;
    }

    private Answer answer(Request request, Response response) throws IOException {
        String path = Request.getPathInContext(request);
        Fields query = Request.extractQueryParameters(request);
        if (!Guard.isLocal(request, VIEWS.contains(path))) {
            return Answer.refusal(
                    403, "Only the dashboard's own page may ask.", "Open the URL that `satchel serve` printed.");
        } else if (path.startsWith("/api/")) {
            return callApi(request, path, query, response);
        } else if (!List.of("GET", "HEAD").contains(request.getMethod())) {
            return Answer.refusal(405, "Pages can only be read.", Api.SEE_MANUAL);
        } else if (VIEWS.contains(path)) {
            return guard.admit(request, query, response) ? Assets.page(200, "index") : Assets.page(403, "locked");
        }
        return Assets.find(path)
                .orElseGet(() -> Answer.refusal(404, "There is no such page.", "Run `satchel dashboard`."));
    }

    private Answer callApi(Request request, String path, Fields query, Response response) throws IOException {
        if (!guard.hasToken(request, query)) {
            response.getHeaders().put(HttpHeader.WWW_AUTHENTICATE, "Bearer");
            return Answer.refusal(
                    401, "The token is missing, or is an earlier run's.", "Run `satchel dashboard` to get in again.");
        }
        Map<String, List<String>> parameters = new HashMap<>();
        query.forEach(field -> parameters.put(field.getName(), field.getValues()));
        parameters.remove("token");
        try (InputStream body = Request.asInputStream(request)) {
            String method = request.getMethod().equals("HEAD") ? "GET" : request.getMethod();
            return api.answer(method, path, parameters, body, request.getLength());
        }
    }
}
