package dev.satchel.mcp;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.base.Json;
import dev.satchel.testing.Machine;
import dev.satchel.testing.Result;
import dev.satchel.testing.Tokens;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ServerTest {
    @TempDir
    Path world;

    @Test
    void whatIsWrittenJustBeforeInputEndsIsAnsweredAndSynced() throws IOException {
        Machine laptop = Machine.joined(world, "laptop");
        String token = Tokens.github(1);

        Result session = laptop.pipe(
                        Agent.greeting("client")
                                + Agent.toolCall("remember", "name", "ci", "text", token)
                                + Agent.toolCall("remember", "name", "deploy", "text", "Tag first.")
                                + Agent.toolCall("note", "text", "Staging is down.")
                                        .strip(),
                        "mcp")
                .exits(0);

        assertThat(session.out()).hasLineCount(4);
        assertThat(laptop.allObjects(Machine.remote(world)))
                .contains("Tag first.", "Staging is down.")
                .doesNotContain(token);
    }

    @Test
    void theBriefingHasWhatAnotherDeviceJustPushed() throws IOException {
        Machine laptop = Machine.joined(world, "laptop");
        Machine desktop = Machine.joined(world, "desktop");
        laptop.variables.put("SATCHEL_HOOK_DEADLINE", "15");
        try (Agent agent = new Agent(laptop, "client")) {
            desktop.write("memory/core/style.md", "Small commits.\n");
            desktop.ok("sync");

            assertThat(Agent.firstText(agent.readBriefing().get("result"), "contents"))
                    .contains("Small commits.");
        }
    }

    @Test
    void aBadLineGetsAnErrorAndTheSessionGoesOn() throws IOException {
        String token = Tokens.github(2);
        Result session = Machine.alone(world)
                .pipe(
                        "\uFEFF" + Agent.greeting("client").replace("\n", "\r\n")
                                + "\n{" + token + "\n[]\nnull\n"
                                + "x".repeat(33 << 20) + "\n"
                                + Agent.request("server/discover", Map.of())
                                + Agent.toolCall("forget", "name", "a")
                                + Agent.request("ping", Map.of()),
                        "mcp",
                        "--json")
                .exits(0);

        assertThat(session.out().lines().map(line -> Json.parseObject(line, "stdout")))
                .extracting(answer ->
                        String.valueOf(Json.asObject(answer.get("error")).get("code")))
                .containsExactly("null", "-32700", "-32700", "-32700", "-32600", "-32601", "-32602", "null");
        assertThat(session.all()).doesNotContain(token);
    }

    @Test
    void withNoStoreItSaysWhatToDoAndThenKeepsToTheFirstOne() throws IOException {
        Machine machine = new Machine(world, "laptop");
        try (Agent agent = new Agent(machine, "client")) {
            assertThat(agent.refused("search", "query", "x")).contains("`satchel init`");
            assertThat(agent.readBriefing().get("error").toString()).contains("`satchel init`");

            machine.ok("init", machine.store.toString());
            agent.ok("note", "text", "First.");
            machine.ok("init", machine.home.resolve("work").toString());
            machine.ok("use", "work");
            agent.ok("note", "text", "Second.");
        }
        try (Agent agent = new Agent(machine, "client", "--store", "store")) {
            assertThat(agent.ok("read", "name", "notes/shared.md").content()).contains("First.", "Second.");
        }
    }

    @Test
    void theClientsOwnNameIsRecordedAsOneHarmlessWord() throws IOException {
        Machine machine = Machine.alone(world);
        String token = Tokens.github(3);
        for (String name : List.of("Zed\n\u001b[2J(desk 1)", "x".repeat(20) + " " + token, "???")) {
            machine.pipe(Agent.greeting(name) + Agent.toolCall("note", "text", "Hello."), "mcp")
                    .exits(0);
        }

        assertThat(machine.ok("log", "--json").each("commits", "summary"))
                .startsWith(
                        "note for every device, by mcp",
                        "note for every device, by " + "x".repeat(20) + "-REDACTED-github-tok",
                        "note for every device, by Zed-2J-desk-1");
    }

    @Test
    void ofSeveralAgentsThatUpdateOneVersionAtOnceExactlyOneSucceeds() throws IOException {
        Machine machine = Machine.alone(world);
        machine.write("memory/domain/deploy.md", "Start.\n");
        String version;
        try (Agent agent = new Agent(machine, "client")) {
            version = agent.ok("read", "name", "deploy").version();
        }

        List<CompletableFuture<Result>> sessions = Stream.of("a", "b", "c", "d")
                .map(name -> Agent.greeting(name)
                        + Agent.toolCall("update", "name", "deploy", "version", version, "append", name)
                        + Agent.toolCall("note", "text", "From " + name + "."))
                .map(input -> CompletableFuture.supplyAsync(
                        () -> machine.pipe(input, "mcp"), work -> new Thread(work).start()))
                .toList();

        assertThat(sessions.stream().map(session -> session.join().exits(0).out()))
                .filteredOn(out -> out.contains("Saved "))
                .hasSize(1);
        assertThat(machine.read("memory/domain/deploy.md")).hasLineCount(2);
        assertThat(machine.read("notes/shared.md")).contains("From a.", "From b.", "From c.", "From d.");
    }
}
