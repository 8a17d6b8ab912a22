package dev.satchel.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.base.Json;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/**
 * A real Gitea on loopback, over HTTPS with a certificate of its own. It contacts nothing, so it also runs where there is
 * no other network. The test is skipped where {@code gitea} is not on the PATH.
 *
 * <pre>{@code
 * try (GiteaServer gitea = new GiteaServer(world)) {
 *     String remote = gitea.createRepository("memory");
 *     gitea.signIn(laptop);
 *     laptop.ok("init", laptop.store.toString(), "--remote", remote);
 * }
 * }</pre>
 */
public final class GiteaServer implements AutoCloseable {
    /** The administrator, who owns every repository. */
    public static final String OWNER = "acme";

    private static final String SETTINGS = """
            RUN_USER = %s
            I_AM_BEING_UNSAFE_RUNNING_AS_ROOT = true
            [server]
            PROTOCOL = https
            HTTP_ADDR = 127.0.0.1
            HTTP_PORT = %d
            ROOT_URL = %s/
            CERT_FILE = %4$s/cert.pem
            KEY_FILE = %4$s/key.pem
            OFFLINE_MODE = true
            DISABLE_SSH = true
            [database]
            DB_TYPE = sqlite3
            [security]
            INSTALL_LOCK = true
            [oauth2]
            ENABLED = false
            [cron]
            ENABLED = false
            [cron.update_checker]
            ENABLED = false
            [picture]
            DISABLE_GRAVATAR = true
            ENABLE_FEDERATED_AVATAR = false
            [indexer]
            ISSUE_INDEXER_TYPE = db
            [queue]
            TYPE = channel
            """;

    private final Machine host;
    private final Path folder;
    private final String url;
    private final String password = UUID.randomUUID().toString();
    private final HttpClient client;
    private Process process;

    /** An access token of the owner's. */
    public record Token(String name, String value) {}

    public GiteaServer(Path world) throws IOException {
        Machine.needs("gitea");
        host = new Machine(world, "gitea");
        folder = Files.createDirectories(world.resolve("gitea")).toRealPath();
        host.directory = folder;
        host.variables.putAll(Map.of("GITEA_WORK_DIR", folder.toString(), "GITEA_CUSTOM", folder + "/custom"));
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        url = "https://127.0.0.1:" + port;
        Files.writeString(
                Files.createDirectories(folder.resolve("custom/conf")).resolve("app.ini"),
                SETTINGS.formatted(System.getProperty("user.name"), port, url, folder));
        command("cert --host 127.0.0.1 --ca --ecdsa-curve P256");
        command("migrate");
        command("admin user create --admin --must-change-password=false --email acme@example.com --username " + OWNER
                + " --password " + password);
        client = trusting(folder.resolve("cert.pem"));
        start();
    }

    /** Makes an empty private repository, and returns its address. */
    public String createRepository(String name) throws IOException {
        api("POST", "/user/repos", "name", name, "private", true, "default_branch", "main");
        return url + "/" + OWNER + "/" + name + ".git";
    }

    /** Gives the machine a new token, for git and for pull requests. */
    public Token signIn(Machine machine) throws IOException {
        String name = UUID.randomUUID().toString();
        Object made = api("POST", "/users/" + OWNER + "/tokens", "name", name, "scopes", List.of("write:repository"));
        Token token = new Token(name, Json.asString(Json.asObject(made).get("sha1")));
        signIn(machine, token.value());
        return token;
    }

    /** Sets git up as a user would: the token in a credential helper, and the certificate in {@code http.sslCAInfo}. */
    public void signIn(Machine machine, String token) throws IOException {
        trust(machine);
        machine.process("", "git", "config", "--global", "credential.helper", "store")
                .exits(0);
        Files.writeString(
                machine.home.resolve(".git-credentials"), url.replace("//", "//" + OWNER + ":" + token + "@") + "\n");
        machine.variables.put("GITEA_TOKEN", token);
    }

    public void trust(Machine machine) throws IOException {
        machine.process("", "git", "config", "--global", "http." + url + ".sslCAInfo", folder + "/cert.pem")
                .exits(0);
    }

    public void revoke(Token token) throws IOException {
        api("DELETE", "/users/" + OWNER + "/tokens/" + token.name());
    }

    /** The repository on the server's disk, to look into with git. */
    public Path onDisk(String name) {
        return folder.resolve("data/gitea-repositories/" + OWNER + "/" + name + ".git");
    }

    /** A request of the owner's below {@code /api/v1}, which must succeed. */
    public Object api(String method, String path, Object... keysAndValues) throws IOException {
        HttpResponse<String> answer = send(method, "/api/v1" + path, Map.of(), keysAndValues);
        assertThat(answer.statusCode()).as(answer.body()).isBetween(200, 299);
        return Json.parse(answer.body().isBlank() ? "{}" : answer.body(), path);
    }

    /** Any request of the owner's, whatever its answer. */
    public HttpResponse<String> send(String method, String path, Map<String, String> headers, Object... keysAndValues)
            throws IOException {
        String login = Base64.getEncoder().encodeToString((OWNER + ":" + password).getBytes(UTF_8));
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url + path))
                .timeout(Duration.ofMinutes(2))
                .headers("Authorization", "Basic " + login, "Content-Type", "application/json")
                .method(method, HttpRequest.BodyPublishers.ofString(Json.line(Json.object(keysAndValues))));
        headers.forEach(request::header);
        try {
            return client.send(request.build(), HttpResponse.BodyHandlers.ofString());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException(e);
        }
    }

    /** Starts it again after {@link #stop}, at the same address and with the same data. */
    public void start() throws IOException {
        ProcessBuilder builder = new ProcessBuilder("gitea", "web")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("output").toFile());
        builder.environment().clear();
        builder.environment().putAll(host.variables);
        process = builder.start();
        try {
            await("Gitea to start", () -> !process.isAlive() || answers());
            assertThat(process.isAlive())
                    .as(Files.readString(folder.resolve("output")))
                    .isTrue();
        } catch (AssertionError e) {
            stop();
            throw e;
        }
    }

    public void stop() {
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
        stop();
    }

    public interface Condition {
        boolean holds() throws IOException;
    }

    /** For what Gitea does in the background. */
    public static void await(String what, Condition condition) throws IOException {
        long deadline = System.nanoTime() + Duration.ofMinutes(2).toNanos();
        while (!condition.holds()) {
            assertThat(System.nanoTime() - deadline).as("waiting for " + what).isNegative();
            LockSupport.parkNanos(Duration.ofMillis(200).toNanos());
        }
    }

    private boolean answers() {
        try {
            return send("GET", "/api/healthz", Map.of()).statusCode() == 200;
        } catch (IOException notYet) {
            return false;
        }
    }

    private void command(String arguments) throws IOException {
        host.process("", ("gitea " + arguments).split(" ", -1)).exits(0);
    }

    private static HttpClient trusting(Path certificate) throws IOException {
        try (InputStream in = Files.newInputStream(certificate)) {
            KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
            store.load(null, null);
            store.setCertificateEntry(
                    "gitea", CertificateFactory.getInstance("X.509").generateCertificate(in));
            TrustManagerFactory factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            factory.init(store);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, factory.getTrustManagers(), null);
            return HttpClient.newBuilder()
                    .version(HttpClient.Version.HTTP_1_1)
                    .sslContext(context)
                    .build();
        } catch (GeneralSecurityException e) {
            throw new IOException(e);
        }
    }
}
