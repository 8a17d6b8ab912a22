package dev.satchel.resident;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.satchel.base.SatchelException;
import dev.satchel.command.Version;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Supplier;

/** A page on loopback that says how each store stands. Other users share loopback, so it takes a secret in its URL. */
final class StatusPage implements AutoCloseable {
    private final HttpServer server;
    private final Supplier<List<String>> lines;
    private final String query;

    StatusPage(int port, Supplier<List<String>> lines) throws IOException {
        this.lines = lines;
        byte[] secret = new byte[16];
        new SecureRandom().nextBytes(secret);
        query = "token=" + HexFormat.of().formatHex(secret);
        try {
            server = HttpServer.create(
                    new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port), 0);
        } catch (BindException e) {
            throw SatchelException.failed(
                    "Port " + port + " cannot be used: " + e.getMessage() + ".",
                    "Choose another, or leave out --port.");
        }
        server.createContext("/", this::answer);
        server.start();
    }

    String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/?" + query;
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            String asked = requireNonNullElse(exchange.getRequestURI().getRawQuery(), "");
            String host = requireNonNullElse(exchange.getRequestHeaders().getFirst("Host"), "");
            boolean allowed = host.matches("(127\\.0\\.0\\.1|localhost)(:\\d+)?")
                    && MessageDigest.isEqual(asked.getBytes(UTF_8), query.getBytes(UTF_8));
            byte[] body = (allowed
                            ? "Satchel " + Version.current() + "\n" + String.join("\n", lines.get()) + "\n"
                            : "Open the whole URL that `satchel serve` printed.\n")
                    .getBytes(UTF_8);
            exchange.getResponseHeaders().set("Content-Type", "text/plain; charset=utf-8");
            exchange.getResponseHeaders().set("X-Content-Type-Options", "nosniff");
            exchange.getResponseHeaders().set("Cache-Control", "no-store");
            exchange.sendResponseHeaders(allowed ? 200 : 403, body.length);
            exchange.getResponseBody().write(body);
        }
    }
}
