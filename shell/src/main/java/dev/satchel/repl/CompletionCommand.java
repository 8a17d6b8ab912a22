package dev.satchel.repl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.satchel.base.SatchelException;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Dispatcher;
import dev.satchel.command.Group;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.files.PathRules;
import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * {@code completion}: a script that completes Satchel's commands in a shell. It holds the commands and their options,
 * so those come at once, and asks {@link CompleteCommand} for the rest.
 */
public record CompletionCommand(Supplier<List<Group>> commands) implements Action {
    private static final List<String> SHELLS = List.of("bash", "zsh", "fish");

    @Override
    public Spec spec() {
        return new Spec("completion", "Print the script that completes commands in bash, zsh or fish")
                .answers("`shell`, `script`")
                .mayTake("SHELL", Values.TEXT)
                .explained("With no SHELL, for the one that $SHELL names.")
                .like("bash", "fish");
    }

    @Override
    public void run(Call call) throws IOException {
        String shell = PathRules.fileName(call.optionalArgument(0)
                .or(() -> call.environment().get("SHELL"))
                .orElse(""));
        if (!SHELLS.contains(shell)) {
            throw SatchelException.usage(
                    "There is completion for bash, zsh and fish.", "Name one, as in `satchel completion bash`.");
        }
        StringBuilder cases = new StringBuilder();
        known(new Dispatcher(call.session(), commands.get()))
                .forEach((place, words) -> cases.append(branch(shell.equals("fish"), place, words)));
        try (InputStream template = requireNonNull(getClass().getResourceAsStream("completion." + shell))) {
            String script = new String(template.readAllBytes(), UTF_8).replace("@CASES@\n", cases);
            if (call.reply().isJson()) {
                call.field("shell", shell).field("script", script);
            } else {
                call.reply().verbatim(script.getBytes(UTF_8));
            }
        }
    }

    /** What may be typed first, under an empty key; and each command's options, under its name and a dash. */
    private static Map<String, Map<String, String>> known(Dispatcher dispatcher) {
        Map<String, Map<String, String>> known = new LinkedHashMap<>();
        known.put("", Completion.commands(dispatcher, ""));
        dispatcher.listed().stream()
                .flatMap(group -> group.actions().stream())
                .map(Action::spec)
                .forEach(spec -> known.put(spec.name() + " -", Completion.options(spec.options())));
        known.put("-", Completion.options(Option.EVERYWHERE));
        return known;
    }

    private static String branch(boolean fish, String place, Map<String, String> words) {
        StringBuilder print = new StringBuilder(words.isEmpty() ? "true" : "printf '%s\\t%s\\n'");
        words.forEach((word, help) -> print.append(" \\\n      " + word + " " + quoted(fish, help)));
        return fish ? "    case '" + place + "'\n      " + print + "\n" : "    '" + place + "') " + print + " ;;\n";
    }

    private static String quoted(boolean fish, String text) {
        return "'" + (fish ? text.replace("\\", "\\\\") : text).replace("'", "'\\''") + "'";
    }
}
