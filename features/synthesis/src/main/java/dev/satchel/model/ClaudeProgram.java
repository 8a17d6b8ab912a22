package dev.satchel.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.Json;
import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.files.PrivateFiles;
import dev.satchel.home.Environment;
import dev.satchel.text.Words;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** The local {@code claude} program, which brings its own login and its own retries. */
record ClaudeProgram(
        Environment environment, String command, String model, Duration timeout, Path scratch, Progress progress)
        implements Provider {

    @Override
    public Answer ask(Prompt prompt, int replyTokens) throws IOException {
        // An empty folder, so that no project's settings apply.
        Path folder = Files.createTempDirectory(PrivateFiles.createDirectories(scratch), "claude");
        try {
            PrivateFiles.create(folder.resolve("in"), prompt.user().getBytes(UTF_8), false);
            int exit = run(prompt, folder);
            return read(exit, text(folder.resolve("out")), text(folder.resolve("err")));
        } finally {
            PrivateFiles.deleteTree(folder);
        }
    }

    private int run(Prompt prompt, Path folder) throws IOException {
        // With no tools, hooks or servers, the worst that a source can make it do is to answer badly.
        List<String> line = new ArrayList<>(List.of(program().toString(), "-p", "--safe-mode", "--tools", ""));
        line.addAll(List.of("--strict-mcp-config", "--no-session-persistence", "--output-format", "json"));
        line.addAll(List.of("--model", model, "--json-schema", Json.line(prompt.schema())));
        line.addAll(List.of("--system-prompt", prompt.system()));
        File out = folder.resolve("out").toFile();
        File err = folder.resolve("err").toFile();
        ProcessBuilder builder = new ProcessBuilder(line)
                .directory(Files.createDirectory(folder.resolve("work")).toFile())
                .redirectInput(folder.resolve("in").toFile())
                .redirectOutput(out)
                .redirectError(err);
        builder.environment().clear();
        builder.environment().putAll(environment.variables());
        // With this set, it takes itself for a session inside a session.
        builder.environment().remove("CLAUDECODE");
        Process process = builder.start();
        long deadline = System.nanoTime() + timeout.toNanos();
        try {
            while (true) {
                boolean ended = process.waitFor(50, TimeUnit.MILLISECONDS);
                progress.pulse();
                if (out.length() + err.length() > MOST_REPLY_BYTES) {
                    throw Provider.tooLarge();
                } else if (ended) {
                    return process.exitValue();
                } else if (System.nanoTime() - deadline > 0) {
                    throw Provider.timedOut(timeout);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw SatchelException.cancelled();
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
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
                    .filter(text -> !text.isBlank())
                    .findFirst()
                    .orElseThrow();
            throw SatchelException.failed(
                    "The claude program failed: " + Words.shorten(Markup.line(why), 300),
                    "Run `claude` once to see that it is signed in and up to date.");
        }
        Object structured = reply.get("structured_output");
        return new Answer(
                structured == null ? result : Json.line(structured),
                cutOff,
                Provider.count(reply, "input_tokens", "cache_creation_input_tokens", "cache_read_input_tokens"),
                Provider.count(reply, "output_tokens"),
                reply.get("total_cost_usd") instanceof Number cost ? Double.valueOf(cost.doubleValue()) : null);
    }

    /** With {@code verbose} in the user's settings, it prints a list of messages, of which the result is the last. */
    private static Map<String, Object> result(String out) {
        try {
            Object printed = Json.parseObject("{\"printed\":" + out + "}", "").get("printed");
            return Json.asObject(printed instanceof List<?> all && !all.isEmpty() ? all.get(all.size() - 1) : printed);
        } catch (SatchelException e) {
            return Map.of();
        }
    }

    private Path program() {
        Stream<Path> places = command.contains("/") || command.contains(File.separator)
                ? Stream.of(environment.path(command))
                : Stream.of(environment.get("PATH").orElse("").split(File.pathSeparator, -1))
                        .map(Path::of)
                        .filter(Path::isAbsolute)
                        .flatMap(folder -> Stream.of(folder.resolve(command), folder.resolve(command + ".exe")));
        return places.filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
                .findFirst()
                .orElseThrow(() -> SatchelException.failed(
                        "The program `" + command + "` was not found.",
                        "Install Claude Code, give its path in model.command, or choose another model.provider."));
    }

    private static String text(Path file) throws IOException {
        return new String(Files.readAllBytes(file), UTF_8);
    }
}
