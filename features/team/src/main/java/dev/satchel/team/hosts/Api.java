package dev.satchel.team.hosts;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.Json;
import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.files.FileStat;
import dev.satchel.text.Words;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.http.HttpHeaders;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** Requests to one host, with the waiting and repeating that its limits and faults call for. */
final class Api {
    private static final int ATTEMPTS = 4;
    private static final int MAX_ANSWER_BYTES = 8 << 20;
    private static final Duration FIRST_PAUSE = Duration.ofMillis(250);
    /** What hosts ask for when they name no time. */
    private static final Duration USUAL_WAIT = Duration.ofSeconds(60);

    private final URI base;
    private final @Nullable Proxy proxy;
    private final Map<String, String> headers;
    private final String token;
    private final Duration timeout;
    private final Progress progress;

    record Answer(int status, HttpHeaders headers, String text) {
        String header(String name) {
            return headers.firstValue(name).orElse("").strip();
        }

        @Nullable
        Object json() {
            try {
                return Json.parseObject("{\"body\":" + text + "}", "the host's answer")
                        .get("body");
            } catch (SatchelException e) {
                throw unreadable();
            }
        }
    }

    /** A rate limit is waited out if it ends within {@code timeout}. */
    Api(
            URI base,
            @Nullable Proxy proxy,
            Map<String, String> headers,
            String token,
            Duration timeout,
            Progress progress) {
        this.base = base;
        this.proxy = proxy;
        this.headers = headers;
        this.token = token;
        this.timeout = timeout;
        this.progress = progress;
    }

    String address(String path) {
        return base + path;
    }

    /** Posts the body, or with null gets the address. */
    Answer send(String address, @Nullable Map<String, Object> body) {
        if (!address.startsWith(base.resolve("/").toString())) {
            throw SatchelException.failed(
                    "The host pointed to a page on another server, where the token must not go.",
                    "Check the API's address with `satchel team status`.");
        }
        for (int attempt = 1; ; attempt++) {
            Answer answer = exchange(address, body);
            boolean limited = isRateLimit(answer);
            if (!limited && answer.status() < 500) {
                return answer;
            }
            Duration wait = limited ? waitFor(answer) : FIRST_PAUSE.multipliedBy(attempt);
            if (attempt == ATTEMPTS || wait.compareTo(timeout) > 0) {
                throw unreachable(
                        limited
                                ? "The host's rate limit is reached, for another "
                                        + Words.count(wait.toSeconds(), "second") + "."
                                : "The host keeps failing with status " + answer.status() + ".");
            }
            pause(wait);
        }
    }

    Answer accepted(Answer answer) {
        if (answer.status() / 100 == 2) {
            return answer;
        }
        String said = Words.shorten(
                answer.text()
                        .replace(token, "…")
                        .replaceAll("[\\s\\p{Cc}]+", " ")
                        .strip(),
                300);
        throw SatchelException.failed(
                "The host refused with status " + answer.status() + (said.isEmpty() ? "." : ": " + said),
                answer.status() == 401 || answer.status() == 403
                        ? "Check that the token is current, and may open pull requests in that repository."
                        : "Check the team's --api and --repo, and that the token may see the repository.");
    }

    static SatchelException unreadable() {
        return SatchelException.failed(
                "The host's answer is not what its API would give.", "Check the team's --host and --api.");
    }

    private Answer exchange(String address, @Nullable Map<String, Object> body) {
        try {
            // Unlike HttpClient's, this connection's timeout also covers a body that stalls.
            URL url = new URI(address).toURL();
            HttpURLConnection connection =
                    (HttpURLConnection) (proxy == null ? url.openConnection() : url.openConnection(proxy));
            connection.setInstanceFollowRedirects(false);
            connection.setConnectTimeout((int) timeout.toMillis());
            connection.setReadTimeout((int) timeout.toMillis());
            connection.setRequestProperty("User-Agent", "satchel");
            connection.setRequestProperty("Accept", "application/json");
            headers.forEach(connection::setRequestProperty);
            try {
                if (body != null) {
                    connection.setRequestProperty("Content-Type", "application/json");
                    connection.setDoOutput(true);
                    try (OutputStream out = connection.getOutputStream()) {
                        out.write(Json.line(body).getBytes(UTF_8));
                    }
                }
                return answer(connection);
            } finally {
                connection.disconnect();
            }
        } catch (URISyntaxException e) {
            throw unreadable();
        } catch (SSLException e) {
            throw SatchelException.failed(
                    "The certificate of " + base.getHost() + " is not trusted.",
                    "Add it to Java's trust store, or name one with -Djavax.net.ssl.trustStore in SATCHEL_JAVA_OPTS.");
        } catch (IOException e) {
            throw unreachable("The API of " + base.getHost() + " could not be reached: " + e.getMessage() + ".");
        }
    }

    private static Answer answer(HttpURLConnection connection) throws IOException {
        int status = connection.getResponseCode();
        Map<String, List<String>> fields = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        connection.getHeaderFields().forEach((name, values) -> fields.put(name == null ? "status-line" : name, values));
        try (InputStream in = status < 400 ? connection.getInputStream() : connection.getErrorStream()) {
            String text = in == null ? "" : new String(in.readNBytes(MAX_ANSWER_BYTES), UTF_8);
            return new Answer(status, HttpHeaders.of(fields, (name, value) -> true), text);
        }
    }

    /** GitHub also answers a limit with 403, which otherwise means a token without the right. */
    private static boolean isRateLimit(Answer answer) {
        return answer.status() == 429
                || (answer.status() == 403
                        && (!answer.header("Retry-After").isEmpty()
                                || answer.header("X-RateLimit-Remaining").equals("0")
                                || answer.text().contains("rate limit")));
    }

    private static Duration waitFor(Answer answer) {
        String after = answer.header("Retry-After");
        String reset = answer.header(
                answer.header("X-RateLimit-Remaining").equals("0") ? "X-RateLimit-Reset" : "RateLimit-Reset");
        if (after.matches("\\d{1,9}")) {
            return Duration.ofSeconds(Long.parseLong(after));
        }
        return reset.matches("\\d{1,12}")
                ? Duration.ofSeconds(
                        Math.max(0, Long.parseLong(reset) - FileStat.now().getEpochSecond()))
                : USUAL_WAIT;
    }

    private void pause(Duration wait) {
        long end = System.nanoTime() + wait.toNanos();
        while (end - System.nanoTime() > 0) {
            progress.pulse();
            LockSupport.parkNanos(Duration.ofMillis(50).toNanos());
        }
    }

    private static SatchelException unreachable(String message) {
        return new SatchelException(SatchelException.Kind.UNREACHABLE, message, "Try again later.", null);
    }
}
