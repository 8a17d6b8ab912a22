package dev.satchel.dashboard.api;

import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.console.Console;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One method and path of the API, its parameters, and the command or endpoint behind it. */
final class Route {
    /** The most items in one answer. */
    static final int LONGEST_PAGE = 500;

    /** The flag of a remembered route that takes its last answer, however old. */
    static final String STALE = "stale";

    private static final int USUAL_BODY = 64 << 10;

    private final String method;
    private final String path;
    private final List<String> arguments = new ArrayList<>();
    private final List<String> options = new ArrayList<>();
    private final List<String> flags = new ArrayList<>();
    private final List<String> required = new ArrayList<>();
    private List<String> command = List.of();
    private @Nullable Endpoint endpoint;
    private int largestBody = USUAL_BODY;
    private boolean remembered;
    private boolean prepared;
    private boolean onlyReads;

    private Route(String method, String name) {
        this.method = method;
        this.path = "/api/" + name;
    }

    static Route get(String name) {
        return new Route("GET", name);
    }

    static Route post(String name) {
        return new Route("POST", name);
    }

    /** The command's name and the options that it always gets; then the parameters that become its arguments. */
    Route runs(String words, String... taken) {
        command = List.of(words.split(" ", -1));
        arguments.addAll(List.of(taken));
        required.addAll(List.of(taken));
        return this;
    }

    /** A last argument that may be left out. */
    Route mayTake(String name) {
        arguments.add(name);
        return this;
    }

    /** Options that the command could do without, but then it would ask, or take too much for granted. */
    Route needing(String... names) {
        required.addAll(List.of(names));
        return with(names);
    }

    /** Parameters that become the command's options of the same name. */
    Route with(String... names) {
        options.addAll(List.of(names));
        return this;
    }

    Route flags(String... names) {
        flags.addAll(List.of(names));
        return this;
    }

    Route answers(Endpoint handler, String... names) {
        endpoint = handler;
        return with(names);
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
        return remembered
                ? List.of(STALE)
                : Stream.of(arguments, options, flags).flatMap(List::stream).toList();
    }

    /** Returns the exit code. No value can pass for an option, since each stands after {@code =} or {@code --}. */
    int run(Host host, Path store, Parameters given, Console console) {
        List<String> line = new ArrayList<>(List.of(Option.JSON.toString(), Option.STORE + "=" + store));
        if (endpoint != null) {
            line.addAll(List.of(AsCommand.NAME, Option.YES.toString()));
            return host.run(new AsCommand(endpoint, given), line, console);
        }
        required.forEach(given::required);
        line.addAll(command);
        for (String name : options) {
            given.all(name)
                    .forEach(value -> line.add(
                            "--" + name + "=" + (name.equals("limit") ? given.number(name, 1, LONGEST_PAGE) : value)));
        }
        flags.stream().filter(given::flag).forEach(name -> line.add("--" + name));
        line.add("--");
        arguments.forEach(name -> line.addAll(given.all(name)));
        return host.run(line, console);
    }

    private record AsCommand(Endpoint endpoint, Parameters parameters) implements Action {
        static final String NAME = "endpoint";

        @Override
        public Spec spec() {
            return new Spec(NAME, "");
        }

        @Override
        public void run(Call call) throws IOException {
            endpoint.answer(call, parameters);
        }
    }
}
