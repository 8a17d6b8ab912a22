package dev.satchel.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.langchain4j.http.client.HttpClient;
import dev.langchain4j.http.client.HttpClientBuilder;
import dev.langchain4j.http.client.HttpRequest;
import dev.langchain4j.http.client.SuccessfulHttpResponse;
import dev.langchain4j.http.client.sse.ServerSentEventListener;
import dev.langchain4j.http.client.sse.ServerSentEventParser;
import dev.satchel.base.Json;
import dev.satchel.base.Progress;
import dev.satchel.base.Proxies;
import dev.satchel.base.SatchelException;
import dev.satchel.text.Words;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.ConnectException;
import java.net.ProxySelector;
import java.net.URI;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * Carries the client library's requests. The library's own transport drops an error's headers, and with them
 * {@code retry-after}; it also reads a reply of any size, and cannot be cancelled. No redirect is followed, since it
 * would take the key along.
 */
final class Transport implements HttpClient, HttpClientBuilder {
    private static final int ATTEMPTS = 4;
    private static final int LONGEST_WAIT_SECONDS = 120;
    private static final Set<Integer> PASSING = Set.of(408, 500, 502, 503, 504, 529);

    private final java.net.http.HttpClient http;
    private final String host;
    private final String key;
    private final Duration timeout;
    private final boolean anthropic;
    private final Progress progress;
    private Map<String, Object> lastReply = Map.of();
    private int lastStatus;

    Transport(ModelSettings settings, boolean anthropic, Progress progress) throws IOException {
        this.host = settings.host();
        this.key = settings.key();
        this.timeout = Duration.ofSeconds(settings.number(ModelSetting.TIMEOUT));
        this.anthropic = anthropic;
        this.progress = progress;
        java.net.http.HttpClient.Builder client = java.net.http.HttpClient.newBuilder()
                .version(java.net.http.HttpClient.Version.HTTP_1_1)
                .connectTimeout(connectTimeout());
        if (!settings.isOnThisMachine()) {
            Proxies.of(settings.home().environment().variables(), settings.text(ModelSetting.URL), host)
                    .ifPresent(proxy -> client.proxy(ProxySelector.of(proxy)));
        }
        http = client.build();
    }

    /** The status of the last reply; 0 if none came. */
    int lastStatus() {
        return lastStatus;
    }

    /** The body of the last reply; empty if it was no JSON object. */
    Map<String, Object> lastReply() {
        return lastReply;
    }

    @Override
    public SuccessfulHttpResponse execute(HttpRequest request) {
        for (int attempt = 1; ; attempt++) {
            long seconds = 1L << (attempt - 1);
            lastStatus = 0;
            try {
                HttpResponse<String> response = send(request);
                lastStatus = response.statusCode();
                lastReply = parse(response.body());
                // Gateways report the failure of the model behind them with a status of 200.
                if (response.statusCode() / 100 == 2 && lastReply.get("error") == null) {
                    return SuccessfulHttpResponse.builder()
                            .statusCode(response.statusCode())
                            .headers(response.headers().map())
                            .body(response.body())
                            .build();
                }
                Optional<Long> asked = response.headers()
                        .firstValue("retry-after")
                        .filter(value -> value.matches("\\d{1,9}(\\.\\d+)?"))
                        .map(value -> (long) Math.ceil(Double.parseDouble(value)));
                seconds = asked.orElse(seconds);
                // A 429 for a spending cap names no time to wait, and goes on failing.
                boolean capped = anthropic ? asked.isEmpty() : response.body().contains("insufficient_quota");
                boolean passing = response.statusCode() == 429 ? !capped : PASSING.contains(response.statusCode());
                if (!passing || attempt == ATTEMPTS || seconds > LONGEST_WAIT_SECONDS) {
                    throw refusal(response.statusCode(), passing);
                }
            } catch (IOException e) {
                boolean dropped = !(e instanceof ConnectException
                        || e instanceof java.net.http.HttpConnectTimeoutException
                        || e instanceof javax.net.ssl.SSLException);
                if (!dropped || attempt == ATTEMPTS) {
                    throw SatchelException.failed(
                            "The model at " + host + " could not be reached"
                                    + (e.getMessage() == null ? "." : ": " + e.getMessage()),
                            e instanceof javax.net.ssl.SSLException
                                    ? "If its certificate is your own, name a trust store with -Djavax.net.ssl.trustStore in SATCHEL_JAVA_OPTS."
                                    : "Check the network and model.url, and that the server is running.");
                }
            }
            await(new CompletableFuture<>(), Duration.ofSeconds(seconds));
        }
    }

    private HttpResponse<String> send(HttpRequest request) throws IOException {
        java.net.http.HttpRequest.Builder builder;
        try {
            builder = java.net.http.HttpRequest.newBuilder(URI.create(request.url()));
        } catch (IllegalArgumentException e) {
            throw SatchelException.usage(
                    "model.url is no valid address.", "Set it with `satchel config model.url URL`.");
        }
        builder.POST(java.net.http.HttpRequest.BodyPublishers.ofString(request.body()));
        request.headers().forEach((name, values) -> values.forEach(value -> builder.header(name, value)));
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        CompletableFuture<HttpResponse<String>> result = new CompletableFuture<>();
        CompletableFuture<HttpResponse<String>> exchange = http.sendAsync(
                builder.build(),
                head -> HttpResponse.BodySubscribers.mapping(
                        HttpResponse.BodySubscribers.ofByteArrayConsumer(bytes -> {
                            if (body.size() > Provider.MOST_REPLY_BYTES) {
                                result.completeExceptionally(Provider.tooLarge());
                            } else {
                                bytes.ifPresent(body::writeBytes);
                            }
                        }),
                        done -> body.toString(UTF_8)));
        try {
            if (!await(CompletableFuture.anyOf(exchange, result), timeout)) {
                throw Provider.timedOut(timeout);
            }
            return (result.isDone() ? result : exchange).join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof SatchelException failure) {
                throw failure;
            }
            throw e.getCause() instanceof IOException cause ? cause : new IOException(e);
        } finally {
            exchange.cancel(true);
        }
    }

    /** Says whether it ended in time, well or badly. */
    private boolean await(CompletableFuture<?> work, Duration limit) {
        long deadline = System.nanoTime() + limit.toNanos();
        while (!work.isDone() && System.nanoTime() - deadline < 0) {
            progress.pulse();
            try {
                work.get(50, TimeUnit.MILLISECONDS);
            } catch (ExecutionException | TimeoutException e) {
                // The loop tells which.
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw SatchelException.cancelled();
            }
        }
        return work.isDone();
    }

    private SatchelException refusal(int status, boolean passing) {
        Object error = lastReply.get("error");
        String said = Json.asString(Json.asObject(error).getOrDefault("message", Json.asString(error)));
        said = Words.shorten(Markup.line(key.isEmpty() ? said : said.replace(key, "[REDACTED:key]")), 300);
        String hint = passing
                ? "Try again later. The replies so far are kept, and not asked for again."
                : switch (status) {
                    case 401, 403 -> "Check the API key in your environment.";
                    case 402, 429 -> "Check the account's credit and spending limit.";
                    default -> "Check model.name and model.url with `satchel config`.";
                };
        return SatchelException.failed(host + " answered " + status + (said.isEmpty() ? "." : ": " + said), hint);
    }

    private static Map<String, Object> parse(String body) {
        try {
            return Json.parseObject(body, "");
        } catch (SatchelException e) {
            return Map.of();
        }
    }

    @Override
    public void execute(HttpRequest request, ServerSentEventParser parser, ServerSentEventListener listener) {
        throw new UnsupportedOperationException("Replies are checked whole, so none is streamed");
    }

    @Override
    public HttpClient build() {
        return this;
    }

    @Override
    public Duration connectTimeout() {
        return Duration.ofSeconds(15);
    }

    @Override
    public HttpClientBuilder connectTimeout(Duration ignored) {
        return this;
    }

    @Override
    public Duration readTimeout() {
        return timeout;
    }

    @Override
    public HttpClientBuilder readTimeout(Duration ignored) {
        return this;
    }
}
