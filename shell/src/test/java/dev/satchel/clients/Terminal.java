package dev.satchel.clients;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.testing.Machine;
import dev.satchel.testing.Result;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/** A client in its interactive mode, in tmux. */
final class Terminal implements AutoCloseable {
    private final Client client;
    private int prompts;

    private interface Condition {
        boolean holds() throws IOException;
    }

    Terminal(Client client, String whenReady) throws IOException {
        Machine.needs("tmux");
        this.client = client;
        List<String> start = new ArrayList<>(List.of("new-session", "-d", "-x", "150", "-y", "50"));
        start.addAll(client.command(List.of()));
        tmux(start.toArray(String[]::new)).exits(0);
        await(whenReady);
    }

    /** Returns the request that the prompt led to, once the answer is on the screen. */
    String ask(String prompt) throws IOException {
        String answer = "Answer number " + ++prompts;
        client.model.play(prompt, "", List.of(new Turn.Say(answer)));
        type(prompt);
        await(answer);
        return client.model.received(new Result(0, screen(), "")).first();
    }

    void compact(String command, String whenDone) throws IOException {
        client.model.play(Client.COMPACT, "", List.of());
        type(command);
        await(whenDone);
    }

    void clear() throws IOException {
        type("/clear");
        await("an empty screen", () -> !screen().contains("Answer number"));
    }

    @Override
    public void close() throws IOException {
        Stream<ProcessHandle> started = tmux("list-panes", "-F", "#{pane_pid}")
                .out()
                .lines()
                .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)).stream())
                .flatMap(process -> Stream.concat(Stream.of(process), process.descendants()));
        List<ProcessHandle> family = started.toList();
        family.forEach(ProcessHandle::destroyForcibly);
        tmux("kill-server");
    }

    /** Enter right after the text would count as part of a paste. */
    private void type(String text) throws IOException {
        tmux("send-keys", "-l", text);
        await(text);
        LockSupport.parkNanos(Duration.ofSeconds(1).toNanos());
        tmux("send-keys", "Enter");
    }

    private void await(String text) throws IOException {
        await(text, () -> screen().contains(text));
    }

    private void await(String what, Condition condition) throws IOException {
        long deadline = System.nanoTime() + Duration.ofSeconds(40).toNanos();
        while (!condition.holds() && System.nanoTime() < deadline) {
            LockSupport.parkNanos(Duration.ofMillis(200).toNanos());
        }
        assertThat(condition.holds()).as("%s in:%n%s", what, screen()).isTrue();
    }

    private String screen() throws IOException {
        return tmux("capture-pane", "-p").out();
    }

    private Result tmux(String... arguments) throws IOException {
        Stream<String> tmux = Stream.of("tmux", "-u", "-f", "/dev/null", "-S", client.machine.home + "/tmux");
        return client.machine.process(
                "", Stream.concat(tmux, Stream.of(arguments)).toArray(String[]::new));
    }
}
