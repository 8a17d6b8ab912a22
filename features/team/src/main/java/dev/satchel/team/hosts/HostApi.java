package dev.satchel.team.hosts;

import dev.satchel.base.Json;
import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.files.FileStat;
import dev.satchel.internal.io.Deadline;
import dev.satchel.internal.io.Http;
import dev.satchel.text.Words;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** Sends requests to one git host. It waits out rate limits and retries server errors. */
final class HostApi {
    private static final int ATTEMPTS = 4;

    private static final Duration FIRST_PAUSE = Duration.ofMillis(250);
    /** What hosts ask for when they name no time. */
    private static final Duration USUAL_WAIT = Duration.ofSeconds(60);

    private final URI base;
    private final Http http;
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
                return Json.parse(text, "the host's answer");
            } catch (SatchelException e) {
                throw unreadable();
            }
        }
    }

    /** A rate limit is waited out if it ends within {@code timeout}. */
    HostApi(URI base, Http http, Map<String, String> headers, String token, Duration timeout, Progress progress) {
        this.base = base;
        this.http = http;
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
            Answer answer = exchange(request(address, body), true);
            boolean limited = isRateLimit(answer);
            if (!limited && answer.status() < 500) {
                return answer;
            }
            Duration wait = limited ? waitFor(answer) : FIRST_PAUSE.multipliedBy(attempt);
            if (attempt == ATTEMPTS || wait.compareTo(timeout) > 0) {
                String problem = limited
                        ? "The host's rate limit is reached, for another " + Words.count(wait.toSeconds(), "second")
                        : "The host keeps failing with status " + answer.status();
                throw unreachable(problem + ".");
            }
            Deadline.pause(wait, progress);
        }
    }

    Answer accepted(Answer answer) {
        if (answer.status() / 100 == 2) {
            return answer;
        }
        String oneLine = answer.text().replace(token, "…").replaceAll("[\\s\\p{Cc}]+", " ");
        String said = Words.shorten(oneLine.strip(), 300);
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

    private Answer exchange(HttpRequest request, boolean mayRepeat) {
        try {
            HttpResponse<String> response = http.send(request, Deadline.afterSilence(timeout, progress));
            return new Answer(response.statusCode(), response.headers(), response.body());
        } catch (Http.TooLarge e) {
            throw unreadable();
        } catch (SSLException e) {
            throw SatchelException.failed(
                    "The certificate of " + base.getHost() + " is not trusted.",
                    "If it is your own, name its file with `git config --global http.sslCAInfo FILE`, or add it to Java's trust store.");
        } catch (IOException e) {
            // A server may close an idle connection just as it is used again.
            if (mayRepeat && Http.wasDropped(e)) {
                return exchange(request, false);
            }
            throw unreachable("The API of " + base.getHost() + " could not be reached: "
                    + Objects.requireNonNullElse(e.getMessage(), "no connection could be made") + ".");
        }
    }

    private HttpRequest request(String address, @Nullable Map<String, Object> body) {
        HttpRequest.Builder request;
        try {
            request = HttpRequest.newBuilder(URI.create(address));
        } catch (IllegalArgumentException e) {
            throw unreadable();
        }
        request.setHeader("User-Agent", "satchel").setHeader("Accept", "application/json");
        headers.forEach(request::setHeader);
        if (body != null) {
            request.setHeader("Content-Type", "application/json")
                    .POST(HttpRequest.BodyPublishers.ofString(Json.line(body)));
        }
        return request.build();
    }

    /** GitHub also answers a limit with 403, which otherwise means a token without the right. */
    private static boolean isRateLimit(Answer answer) {
        boolean saysSo = !answer.header("Retry-After").isEmpty()
                || answer.header("X-RateLimit-Remaining").equals("0")
                || answer.text().contains("rate limit");
        return answer.status() == 429 || (answer.status() == 403 && saysSo);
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

    private static SatchelException unreachable(String message) {
        return new SatchelException(SatchelException.Kind.UNREACHABLE, message, "Try again later.", null);
    }
}
