package dev.satchel.dashboard.api;

import dev.satchel.command.Call;
import dev.satchel.command.Exit;
import dev.satchel.command.Option;
import dev.satchel.command.Session;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** One method and path of the API, its parameters, and the endpoint behind it. */
final class Route {
    /** The most items in one answer. */
    static final int LONGEST_PAGE = 500;

    /** The flag of a remembered route that takes its last answer, however old. */
    static final String STALE = "stale";

    private static final int USUAL_BODY = 64 << 10;

    private final String method;
    private final String path;
    private final List<String> parameters;
    private final Endpoint endpoint;
    private int largestBody = USUAL_BODY;
    private boolean remembered;
    private boolean prepared;
    private boolean onlyReads;
    private boolean confirmed;

    /** {@code signature} is its name, then the names of its parameters. */
    private Route(String method, String signature, Endpoint endpoint) {
        List<String> words = List.of(signature.split(" ", -1));
        this.method = method;
        this.path = "/api/" + words.get(0);
        this.parameters = words.subList(1, words.size());
        this.endpoint = endpoint;
    }

    static Route get(String signature, Endpoint endpoint) {
        return new Route("GET", signature, endpoint);
    }

    static Route post(String signature, Endpoint endpoint) {
        return new Route("POST", signature, endpoint);
    }

    /** The request is itself the yes to every question. */
    Route confirmed() {
        confirmed = true;
        return this;
    }

    Route takingUpTo(int bytes) {
        largestBody = bytes;
        return this;
    }

    /** Its answer is kept until the store changes. Only for a route without parameters. */
    Route remembered() {
        remembered = true;
        return this;
    }

    /** Remembered, and worked out after each change, before anyone asks. */
    Route prepared() {
        prepared = true;
        return remembered();
    }

    /** For a POST that is one only because of its size. */
    Route onlyReading() {
        onlyReads = true;
        return this;
    }

    boolean changesStore(Parameters given) {
        return method.equals("POST") && !onlyReads && !given.flag(Option.DRY_RUN.name());
    }

    String method() {
        return method;
    }

    String path() {
        return path;
    }

    int largestBody() {
        return largestBody;
    }

    boolean isRemembered() {
        return remembered;
    }

    boolean isPrepared() {
        return prepared;
    }

    List<String> parameters() {
        return remembered ? List.of(STALE) : parameters;
    }

    Exit run(Session session, Parameters given) {
        List<Option> flags = new ArrayList<>(confirmed ? List.of(Option.JSON, Option.YES) : List.of(Option.JSON));
        Stream.of(Option.DRY_RUN, Option.YES)
                .filter(flag -> parameters.contains(flag.name()) && given.flag(flag.name()))
                .forEach(flags::add);
        return Call.run(session, flags, call -> endpoint.answer(call, given));
    }
}
