package dev.satchel.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.Json;
import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.files.PrivateFiles;
import dev.satchel.home.Environment;
import dev.satchel.internal.io.Deadline;
import dev.satchel.internal.io.Subprocess;
import dev.satchel.text.Words;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The local {@code claude} program, which brings its own login and its own retries. */
record ClaudeProgram(
        Environment environment, String command, String model, Duration timeout, Path scratch, Progress progress)
        implements Provider {

    @Override
    public Answer ask(ModelPrompt prompt, int replyTokens) throws IOException {
        // An empty folder, so that no project's settings apply.
        Path folder = Files.createTempDirectory(PrivateFiles.createDirectories(scratch), "claude");
        try {
            Subprocess.Result result = new Subprocess(commandLine(prompt), environment.variables())
                    // With this set, it takes itself for a session inside a session.
                    .without("CLAUDECODE")
                    .in(folder)
                    .reading(prompt.user().getBytes(UTF_8))
                    .run(Deadline.after(timeout, progress));
            return switch (result.end()) {
                case TIMED_OUT -> throw Provider.timedOut(timeout);
                case TOO_MUCH_OUTPUT -> throw Provider.tooLarge();
                case EXITED, OUTPUT_LEFT_OPEN -> read(result.exit(), result.out(), result.err());
            };
        } finally {
            PrivateFiles.deleteTree(folder);
        }
    }

    private List<String> commandLine(ModelPrompt prompt) {
        // With no tools, hooks or servers, the worst that a source can make it do is to answer badly.
        List<String> line = new ArrayList<>(List.of(program().toString(), "-p", "--safe-mode", "--tools", ""));
        line.addAll(List.of("--strict-mcp-config", "--no-session-persistence", "--output-format", "json"));
        line.addAll(List.of("--model", model, "--json-schema", Json.line(prompt.schema())));
        line.addAll(List.of("--system-prompt", prompt.system()));
        return line;
    }

    private static Answer read(int exit, String out, String err) {
        Map<String, Object> reply = result(out);
        String result = Json.asString(reply.get("result"));
        String subtype = Json.asString(reply.get("subtype"));
        boolean failed = exit != 0 || Boolean.TRUE.equals(reply.get("is_error")) || subtype.startsWith("error");
        boolean cutOff = Provider.isCutOff(Json.asString(reply.get("stop_reason")))
                || (failed && (Provider.saysTooLong(result) || result.contains("output token maximum")));
        // A reply that missed the schema is a malformed one, which the caller asks about again.
        if (failed && !cutOff && !subtype.contains("structured_output")) {
            String why = Stream.of(result, err, subtype, "exit code " + exit)
                    .filter(said -> !said.isBlank())
                    .findFirst()
                    .orElseThrow();
            throw SatchelException.failed(
                    "The claude program failed: " + Words.shorten(Markup.line(why), 300),
                    "Run `claude` once to see that it is signed in and up to date.");
        }
        Object structured = reply.get("structured_output");
        long in = Provider.count(reply, "input_tokens", "cache_creation_input_tokens", "cache_read_input_tokens");
        Double dollars = reply.get("total_cost_usd") instanceof Number cost ? Double.valueOf(cost.doubleValue()) : null;
        String text = structured == null ? result : Json.line(structured);
        return new Answer(text, cutOff, in, Provider.count(reply, "output_tokens"), dollars);
    }

    /** With {@code verbose} in the user's settings, it prints a list of messages, of which the result is the last. */
    private static Map<String, Object> result(String out) {
        try {
            Object printed = Json.parse(out, "");
            return Json.asObject(printed instanceof List<?> all && !all.isEmpty() ? all.get(all.size() - 1) : printed);
        } catch (SatchelException e) {
            return Map.of();
        }
    }

    private Path program() {
        Optional<Path> file = command.contains("/") || command.contains(File.separator)
                ? Optional.of(environment.path(command))
                        .filter(path -> Files.isRegularFile(path) && Files.isExecutable(path))
                : Subprocess.find(environment.get("PATH").orElse(""), List.of(command, command + ".exe"));
        return file.orElseThrow(() -> SatchelException.failed(
                "The program `" + command + "` was not found.",
                "Install Claude Code, give its path in model.command, or choose another model.provider."));
    }
}
