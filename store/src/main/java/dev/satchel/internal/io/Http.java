package dev.satchel.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.ProxySelector;
import java.net.http.HttpClient;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodySubscribers;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CountDownLatch;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;

/** Sends HTTP requests. It follows no redirect, since that would take a key or a token to another server. */
public final class Http {
    private static final int MOST_BYTES = 8 << 20;

    private final HttpClient client;

    /** The reply was not whole by the deadline. */
    public static final class TimedOut extends IOException {
        private static final long serialVersionUID = 1;

        TimedOut() {
            super("Read timed out");
        }
    }

    /** The reply is over 8 MB. */
    public static final class TooLarge extends IOException {
        private static final long serialVersionUID = 1;
    }

    public Http(Optional<InetSocketAddress> proxy, Duration connectTimeout) {
        this(proxy, Optional.empty(), connectTimeout);
    }

    /** Without {@code trust}, Java's own certificates count. */
    public Http(Optional<InetSocketAddress> proxy, Optional<SSLContext> trust, Duration connectTimeout) {
        HttpClient.Builder builder = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .followRedirects(HttpClient.Redirect.NEVER)
                .connectTimeout(connectTimeout);
        proxy.map(ProxySelector::of).ifPresent(builder::proxy);
        trust.ifPresent(builder::sslContext);
        client = builder.build();
    }

    /** Whether a connection was made and then lost, so that sending again may succeed. */
    public static boolean wasDropped(IOException e) {
        return !(e instanceof TimedOut
                || e instanceof TooLarge
                || e instanceof ConnectException
                || e instanceof HttpConnectTimeoutException
                || e instanceof SSLException);
    }

    /** The whole reply, whatever its status. The deadline also covers a body that stalls. */
    public HttpResponse<String> send(HttpRequest request, Deadline deadline) throws IOException {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        CountDownLatch ended = new CountDownLatch(1);
        CompletableFuture<HttpResponse<String>> reply = client.sendAsync(request, head -> {
            deadline.bytesArrived();
            return BodySubscribers.mapping(
                    BodySubscribers.ofByteArrayConsumer(bytes -> {
                        deadline.bytesArrived();
                        if (body.size() > MOST_BYTES) {
                            ended.countDown();
                        } else {
                            bytes.ifPresent(body::writeBytes);
                        }
                    }),
                    done -> body.toString(UTF_8));
        });
        var unused = reply.whenComplete((response, failure) -> ended.countDown());
        try {
            if (!deadline.await(ended::await)) {
                throw new TimedOut();
            } else if (body.size() > MOST_BYTES) {
                throw new TooLarge();
            }
            return reply.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof IOException cause ? cause : new IOException(e);
        } finally {
            reply.cancel(true);
        }
    }
}
