package dev.satchel.repl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Dispatcher;
import dev.satchel.command.Group;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** {@code complete}: what the REPL would offer for the last word, a line each. The shells' scripts call it. */
public record CompleteCommand(Supplier<List<Group>> commands) implements Action {
    /** A shell completes paths better by itself. */
    private static final String FILES = ":files";

    @Override
    public Spec spec() {
        return new Spec("complete", "Complete the last word of a command line").takesMany("WORD", Values.TEXT, true);
    }

    @Override
    public void run(Call call) {
        List<String> before = call.arguments().subList(0, call.arguments().size() - 1);
        String typed = call.argument(before.size());
        Completion completion = new Completion(new Dispatcher(call.session(), commands.get()), call.session());
        String lines = completion.expected(before, typed).equals(Optional.of(Values.FILE))
                ? FILES + "\n"
                : completion.candidates(before, typed).stream()
                        .filter(candidate -> !Repl.EXITS.contains(candidate.value()))
                        .map(candidate -> candidate.value() + "\t" + requireNonNullElse(candidate.descr(), "") + "\n")
                        .collect(Collectors.joining());
        call.reply().verbatim(lines.getBytes(UTF_8));
    }
}
