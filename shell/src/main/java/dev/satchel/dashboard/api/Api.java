package dev.satchel.dashboard.api;

import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
import dev.satchel.command.Exit;
import dev.satchel.command.Option;
import dev.satchel.command.Reply;
import dev.satchel.command.Session;
import dev.satchel.command.Version;
import dev.satchel.console.Console;
import dev.satchel.console.Screen;
import dev.satchel.files.FileStat;
import dev.satchel.internal.handlers.JsonViews;
import dev.satchel.text.Words;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds a request's route and store, runs it, and turns how it ended into a status. Thread-safe. */
public final class Api {
    public static final String SEE_MANUAL = "`GET /api/` lists the routes and their parameters.";

    /** The page asks this every second, so it opens no store. */
    static final String STORES = "/api/stores";

    static final String INDEX = "/api/";

    private static final Duration IDLE_AFTER = Duration.ofMinutes(3);

    private final Backend backend;
    private final CachedAnswers cache = new CachedAnswers();
    private final AtomicReference<@Nullable Instant> lastAsked = new AtomicReference<>();

    public Api(Backend backend) {
        this.backend = backend;
    }

    public Api(Host host) {
        this(new HostBackend(host));
    }

    /** {@code length} is that of the body, or negative if the request does not say. */
    public Answer answer(String method, String path, Map<String, List<String>> query, InputStream body, long length)
            throws IOException {
        lastAsked.set(FileStat.now());
        if (path.equals(STORES) || path.equals(INDEX)) {
            return !method.equals("GET") ? wrongMethod() : path.equals(INDEX) ? index() : stores();
        }
        List<Route> routes =
                Routes.ALL.stream().filter(route -> route.path().equals(path)).toList();
        Route route = routes.stream()
                .filter(each -> each.method().equals(method))
                .findFirst()
                .orElse(null);
        if (route == null) {
            return routes.isEmpty() ? Answer.refusal(404, "There is no such route.", SEE_MANUAL) : wrongMethod();
        }
        byte[] bytes = length > route.largestBody() ? null : body.readNBytes(route.largestBody() + 1);
        if (bytes == null || bytes.length > route.largestBody()) {
            return Answer.refusal(
                    413,
                    "The request is over this route's limit of " + (route.largestBody() >> 10) + " KB.",
                    "`satchel edit` takes longer texts.");
        }
        try {
            return answer(route, Parameters.of(query, bytes));
        } catch (SatchelException e) {
            return printed(console -> {
                Reply reply = new Reply(console, true);
                reply.fail(e);
                reply.finish();
                return Exit.USAGE;
            });
        }
    }

    /** Works out the first screen's answers now, since the time that takes grows with the store. */
    public void prepare(Host.Kept store) {
        Routes.ALL.stream().filter(Route::isPrepared).forEach(route -> run(route, store, new Parameters(Map.of())));
    }

    /** Drops what it has kept, if nobody has asked for a while. */
    public void forgetIfIdle() {
        Instant last = lastAsked.get();
        if (last != null && last.plus(IDLE_AFTER).isBefore(FileStat.now())) {
            lastAsked.set(null);
            cache.shrink();
            // Only a full collection gives the heap back to the system.
            System.gc();
        }
    }

    private Answer answer(Route route, Parameters parameters) {
        Optional<String> name = parameters.optional(Option.STORE.name());
        Host.Kept store = backend.stores().stream()
                .filter(kept -> name.isEmpty() || kept.name().equals(name.get()))
                .findFirst()
                .orElse(null);
        if (store == null) {
            return Answer.refusal(
                    404, "This process keeps no such store.", "`satchel dashboard --store NAME` opens one.");
        }
        Optional<String> unknown = parameters.values().keySet().stream()
                .filter(given -> !given.equals(Option.STORE.name())
                        && !route.parameters().contains(given))
                .findFirst()
                .map(given -> route.path() + " has no parameter `" + Words.shorten(given, 100) + "`.");
        String known =
                "It takes " + (route.parameters().isEmpty() ? "none" : String.join(", ", route.parameters())) + ".";
        if (unknown.isPresent() && route.method().equals("POST")) {
            // A misspelt `dry-run` must not change anything.
            throw SatchelException.usage(unknown.get(), known);
        }
        Answer answer = run(route, store, parameters);
        return unknown.map(problem -> answer.withWarning(problem + " " + known)).orElse(answer);
    }

    private Answer run(Route route, Host.Kept store, Parameters parameters) {
        Supplier<Answer> work = () -> printed(console -> {
            Session session = backend.session(console);
            session.use(store.root().toString());
            return route.run(session, parameters);
        });
        try {
            return route.isRemembered() ? cache.answer(store, route, parameters.flag(Route.STALE), work) : work.get();
        } finally {
            if (route.changesStore(parameters)) {
                backend.touch(store);
            }
        }
    }

    private static Answer wrongMethod() {
        return Answer.refusal(405, "That route takes another method.", SEE_MANUAL);
    }

    private static Answer index() {
        List<Map<String, Object>> routes = Stream.concat(
                        Stream.of(Route.get("stores", (call, in) -> {})), Routes.ALL.stream())
                .map(route ->
                        Json.object("method", route.method(), "path", route.path(), "parameters", route.parameters()))
                .toList();
        return Answer.json(200, Console.jsonLine(Json.object("routes", routes)));
    }

    private Answer stores() {

        return printed(console -> {
            new Reply(console, true)
                    .field("version", Version.current())
                    .list("stores", backend.stores(), Api::json)
                    .finish();
            return Exit.DONE;
        });
    }

    private static Map<String, Object> json(Host.Kept kept) {
        Map<String, Object> json = Json.object("name", kept.name(), "condition", JsonViews.label(kept.condition()));
        json.putAll(Json.object("state", kept.state(), "stamp", CachedAnswers.stamp(kept)));
        return json;
    }

    private static Answer printed(Function<Console, Exit> work) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Exit exit =
                work.apply(new Console(out, OutputStream.nullOutputStream(), new Screen(false, false, false, false)));
        return Answer.json(status(exit), out.toByteArray());
    }

    private static int status(Exit exit) {
        return switch (exit) {
            case DONE, NEEDS_PERSON -> 200;
            case USAGE -> 400;
            case FAILED -> 422;
            case UNREACHABLE -> 502;
        };
    }
}
