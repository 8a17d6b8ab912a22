package dev.satchel.dashboard;

import dev.satchel.base.SatchelException;
import dev.satchel.dashboard.api.Api;
import dev.satchel.dashboard.api.Backend;
import dev.satchel.dashboard.api.Host;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.nio.channels.ClosedSelectorException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The dashboard's port on loopback, and the server behind it from the first connection on. */
public final class Dashboard implements AutoCloseable {
    private final ServerSocketChannel channel;
    private final Selector doorbell;
    private final Token token = Token.random();
    private final Api api;
    private @Nullable WebServer server;

    /**
     * Listens at once.
     *
     * @param port 0 for any free one
     * @param usual the port to try first in that case, so that bookmarks last; 0 for none
     * @param log takes what went wrong
     */
    public Dashboard(int port, int usual, Backend backend, Consumer<String> log) throws IOException {
        this(port, usual, new Api(backend), log);
    }

    public Dashboard(int port, int usual, Host host, Consumer<String> log) throws IOException {
        this(port, usual, new Api(host), log);
    }

    private Dashboard(int port, int usual, Api api, Consumer<String> log) throws IOException {
        this.api = api;
        channel = listen(port, usual);
        doorbell = Selector.open();
        channel.configureBlocking(false).register(doorbell, SelectionKey.OP_ACCEPT);
        Thread thread = new Thread(() -> startWhenCalled(log), "satchel-dashboard");
        thread.setDaemon(true);
        thread.start();
    }

    public int port() {
        return channel.socket().getLocalPort();
    }

    /** With the token. */
    public String url() {
        return "http://127.0.0.1:" + port() + "/?token=" + token.value();
    }

    /** An address in place of {@link #url} that works once, for a command line that other users can read. */
    public static String forOneUse(String url) {
        Matcher secret = Pattern.compile("token=(\\w+)").matcher(url);
        return secret.replaceFirst(found -> "ticket=" + new Token(found.group(1)).ticket());
    }

    /** Gets the first screen ready for this store as it is now. It looks at every file. */
    public void prepare(Host.Kept store) {
        api.prepare(store);
    }

    /** Gives memory back once the page has been closed for a while. */
    public void upkeep() {
        api.forgetIfIdle();
    }

    @Override
    public synchronized void close() throws IOException {
        try (channel;
                doorbell) {
            if (server != null) {
                server.close();
            }
        }
    }

    private void startWhenCalled(Consumer<String> log) {
        try {
            try (doorbell) {
                while (doorbell.select() == 0) {
                    // Woken for nothing.
                }
            }
            start();
        } catch (ClosedSelectorException stopped) {
            // Nobody came.
        } catch (IOException e) {
            log.accept("The dashboard could not start: " + e.getMessage());
        }
    }

    private synchronized void start() throws IOException {
        if (channel.isOpen()) {
            server = new WebServer(channel, new Guard(token, port()), api);
        }
    }

    private static ServerSocketChannel listen(int port, int usual) throws IOException {
        ServerSocketChannel opened = ServerSocketChannel.open(StandardProtocolFamily.INET);
        try {
            return opened.bind(new InetSocketAddress(
                    InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port > 0 ? port : usual));
        } catch (BindException e) {
            opened.close();
            if (port == 0 && usual > 0) {
                return listen(0, 0);
            }
            throw SatchelException.failed(
                    "Port " + port + " cannot be used: " + e.getMessage() + ".",
                    "Choose another, or leave out --port.");
        }
    }
}
