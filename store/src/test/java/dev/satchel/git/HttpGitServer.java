package dev.satchel.git;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.sun.net.httpserver.BasicAuthenticator;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import dev.satchel.testing.World;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;

/** A world's remote behind {@code git http-backend} and a password, on loopback. It answers as a proxy would, too. */
final class HttpGitServer implements AutoCloseable {
    static final String USER = "pat";
    static final String PASSWORD = "open-sesame";

    private final World world;
    private final HttpServer server;

    private HttpGitServer(World world, HttpServer server) throws IOException {
        this.world = world;
        this.server = server;
        server.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", this::serve).setAuthenticator(new BasicAuthenticator("git") {
            @Override
            public boolean checkCredentials(String user, String password) {
                return user.equals(USER) && password.equals(PASSWORD);
            }
        });
        server.start();
    }

    static HttpGitServer plain(World world) throws IOException {
        return new HttpGitServer(world, HttpServer.create());
    }

    /** With a new self-signed certificate, which is written to {@code certificate}. */
    static HttpGitServer secure(World world, Path certificate) throws IOException, GeneralSecurityException {
        Path file = world.directory().resolve("server.p12");
        new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "keytool")
                                .toString(),
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=test",
                        "-ext",
                        "san=ip:127.0.0.1",
                        "-keystore",
                        file.toString(),
                        "-storepass",
                        PASSWORD)
                .start()
                .onExit()
                .join();
        KeyStore keys = KeyStore.getInstance(file.toFile(), PASSWORD.toCharArray());
        String encoded = Base64.getMimeEncoder()
                .encodeToString(keys.getCertificate("mykey").getEncoded());
        Files.writeString(certificate, "-----BEGIN CERTIFICATE-----\n" + encoded + "\n-----END CERTIFICATE-----\n");
        KeyManagerFactory managers = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        managers.init(keys, PASSWORD.toCharArray());
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(managers.getKeyManagers(), null, null);
        HttpsServer server = HttpsServer.create();
        server.setHttpsConfigurator(new HttpsConfigurator(tls));
        return new HttpGitServer(world, server);
    }

    /** Without a path. */
    String address() {
        return (server instanceof HttpsServer ? "https" : "http") + "://127.0.0.1:"
                + server.getAddress().getPort();
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private void serve(HttpExchange exchange) throws IOException {
        ProcessBuilder backend = new ProcessBuilder("git", "http-backend");
        Map<String, String> variables = backend.environment();
        variables.clear();
        variables.putAll(world.remote().variables());
        variables.put("GIT_PROJECT_ROOT", world.directory().toString());
        variables.put("GIT_HTTP_EXPORT_ALL", "1");
        variables.put("REMOTE_USER", USER);
        variables.put("REQUEST_METHOD", exchange.getRequestMethod());
        variables.put("PATH_INFO", exchange.getRequestURI().getPath());
        variables.put("QUERY_STRING", Objects.toString(exchange.getRequestURI().getQuery(), ""));
        variables.put("CONTENT_TYPE", header(exchange, "Content-Type"));
        variables.put("HTTP_CONTENT_ENCODING", header(exchange, "Content-Encoding"));
        variables.put("GIT_PROTOCOL", header(exchange, "Git-Protocol"));
        Process process = backend.start();
        try (OutputStream in = process.getOutputStream()) {
            exchange.getRequestBody().transferTo(in);
        }
        String[] reply = new String(process.getInputStream().readAllBytes(), ISO_8859_1).split("\r\n\r\n", 2);
        reply[0].lines()
                .map(line -> line.split(": ", 2))
                .forEach(pair -> exchange.getResponseHeaders().add(pair[0], pair[1]));
        String status = exchange.getResponseHeaders()
                .getOrDefault("Status", List.of("200"))
                .get(0);
        exchange.sendResponseHeaders(Integer.parseInt(status.substring(0, 3)), 0);
        try (OutputStream out = exchange.getResponseBody()) {
            out.write(reply[1].getBytes(ISO_8859_1));
        }
    }

    private static String header(HttpExchange exchange, String name) {
        return Objects.toString(exchange.getRequestHeaders().getFirst(name), "");
    }
}
