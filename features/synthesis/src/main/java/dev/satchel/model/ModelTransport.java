package dev.satchel.model;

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
import dev.satchel.internal.io.Deadline;
import dev.satchel.internal.io.Http;
import dev.satchel.text.Words;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Sends the client library's requests through {@link Http}, and retries those that may succeed later. The library's own
 * transport drops an error's headers, and with them {@code retry-after}; it also reads a reply of any size, and cannot
 * be cancelled.
 */
final class ModelTransport implements HttpClient, HttpClientBuilder {
    private static final int ATTEMPTS = 4;
    private static final int LONGEST_WAIT_SECONDS = 120;
    private static final Set<Integer> TEMPORARY = Set.of(408, 500, 502, 503, 504, 529);

    /** How providers say that the money has run out: OpenAI in an error's code or type, Anthropic also in a 400's message. */
    private static final Pattern OUT_OF_MONEY = Pattern.compile(
            "insufficient_quota|_(spend|usage)_limit_(exceeded|reached)|credit_balance_exhausted|billing_(error|hard_limit)"
                    + "|reached your specified (workspace )?API usage limits|credit balance is too low",
            Pattern.CASE_INSENSITIVE);

    private final Http http;
    private final String host;
    private final String key;
    private final Duration timeout;
    private final boolean anthropic;
    private final Progress progress;
    private Map<String, Object> lastReply = Map.of();
    private int lastStatus;

    ModelTransport(ModelSettings settings, boolean anthropic, Progress progress) throws IOException {
        this.host = settings.host();
        this.key = settings.key();
        this.timeout = Duration.ofSeconds(settings.number(ModelSetting.TIMEOUT));
        this.anthropic = anthropic;
        this.progress = progress;
        Optional<InetSocketAddress> proxy = settings.isOnThisMachine()
                ? Optional.empty()
                : Proxies.of(settings.home().environment().variables(), settings.text(ModelSetting.URL), host);
        http = new Http(proxy, connectTimeout());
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
                HttpResponse<String> response = http.send(post(request), Deadline.after(timeout, progress));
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
                // Anthropic's 429 for a spending cap names no time to wait, and goes on failing.
                boolean capped = response.statusCode() == 402
                        || (anthropic && response.statusCode() == 429 && asked.isEmpty())
                        || OUT_OF_MONEY
                                .matcher(Json.line(Json.object("error", lastReply.get("error"))))
                                .find();
                boolean temporary =
                        !capped && (response.statusCode() == 429 || TEMPORARY.contains(response.statusCode()));
                if (!temporary || attempt == ATTEMPTS || seconds > LONGEST_WAIT_SECONDS) {
                    throw refusal(response.statusCode(), temporary, capped);
                }
            } catch (Http.TimedOut e) {
                throw Provider.timedOut(timeout);
            } catch (Http.TooLarge e) {
                throw Provider.tooLarge();
            } catch (IOException e) {
                if (!Http.wasDropped(e) || attempt == ATTEMPTS) {
                    throw SatchelException.failed(
                            "The model at " + host + " could not be reached"
                                    + (e.getMessage() == null ? "." : ": " + e.getMessage()),
                            e instanceof javax.net.ssl.SSLException
                                    ? "If its certificate is your own, name a trust store with -Djavax.net.ssl.trustStore in SATCHEL_JAVA_OPTS."
                                    : "Check the network and model.url, and that the server is running.");
                }
            }
            Deadline.pause(Duration.ofSeconds(seconds), progress);
        }
    }

    private static java.net.http.HttpRequest post(HttpRequest request) {
        java.net.http.HttpRequest.Builder builder;
        try {
            builder = java.net.http.HttpRequest.newBuilder(URI.create(request.url()));
        } catch (IllegalArgumentException e) {
            throw SatchelException.usage(
                    "model.url is no valid address.", "Set it with `satchel config model.url URL`.");
        }
        builder.POST(java.net.http.HttpRequest.BodyPublishers.ofString(request.body()));
        request.headers().forEach((name, values) -> values.forEach(value -> builder.header(name, value)));
        return builder.build();
    }

    private SatchelException refusal(int status, boolean temporary, boolean capped) {
        Object error = lastReply.get("error");
        String said = Json.asString(Json.asObject(error).getOrDefault("message", Json.asString(error)));
        said = Words.shorten(Markup.line(key.isEmpty() ? said : said.replace(key, "[REDACTED:key]")), 300);
        String kept = " The replies so far are kept, and not asked for again.";
        String hint;
        if (capped) {
            hint = "Check the account's credit and spending limit." + kept;
        } else if (temporary) {
            hint = "Try again later." + kept;
        } else {
            hint = status == 401 || status == 403
                    ? "Check the API key in your environment."
                    : "Check model.name and model.url with `satchel config`.";
        }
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
