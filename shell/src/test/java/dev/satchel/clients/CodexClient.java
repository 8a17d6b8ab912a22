package dev.satchel.clients;

import static dev.satchel.base.Json.object;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.agents.Agent;
import dev.satchel.base.Json;
import dev.satchel.settings.SettingsText;
import dev.satchel.testing.Machine;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

final class CodexClient extends Client {
    CodexClient(Machine machine) throws IOException {
        super(Agent.CODEX, machine, "@openai/codex/bin/codex.js");
    }

    @Override
    void configure() throws IOException {
        write(".codex/config.toml", """
                model = "gpt-6-sol"
                model_provider = "scripted"
                check_for_update_on_startup = false
                # It would begin without a server that a busy machine takes over a second to start.
                mcp_optional_startup_grace_ms = 60000

                [analytics]
                enabled = false

                [features]
                plugins = false

                [model_providers.scripted]
                name = "scripted"
                base_url = "%s/v1"
                env_key = "SCRIPTED_KEY"
                wire_api = "responses"
                """.formatted(model.url()));
    }

    /** As {@code /hooks} does, by the keys and hashes that Codex itself gives. */
    @Override
    public void approveHooks() throws IOException {
        Path file = machine.home.resolve(".codex/config.toml");
        SettingsText settings = SettingsText.parse(file.toString(), Files.readString(file));
        for (Object listed : listHooks()) {
            Map<String, Object> hook = Json.asObject(listed);
            settings = settings.with(
                    List.of("hooks", "state", Json.asString(hook.get("key")), "trusted_hash"), hook.get("currentHash"));
        }
        Files.writeString(file, settings.text());
    }

    private List<Object> listHooks() throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command(List.of("app-server")))
                .directory(machine.directory.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD);
        builder.environment().clear();
        builder.environment().putAll(machine.variables);
        Process server = builder.start();
        try (Writer requests = server.outputWriter(UTF_8)) {
            requests.write("""
                    {"id":1,"method":"initialize","params":{"clientInfo":{"name":"test","version":"1"}}}
                    {"method":"initialized"}
                    {"id":2,"method":"hooks/list","params":{}}
                    """);
            requests.flush();
            Map<String, Object> answer = server.inputReader(UTF_8)
                    .lines()
                    .map(line -> Json.parseObject(line, "Codex's answer"))
                    .filter(message -> Json.asString(message.get("id")).equals("2"))
                    .findFirst()
                    .orElseThrow();
            Object folder =
                    Json.asList(Json.asObject(answer.get("result")).get("data")).get(0);
            return Json.asList(Json.asObject(folder).get("hooks"));
        } finally {
            server.onExit().orTimeout(1, TimeUnit.MINUTES).join();
        }
    }

    @Override
    Map<String, String> variables() {
        return Map.of("SCRIPTED_KEY", KEY);
    }

    @Override
    List<String> arguments(String prompt, boolean resumes) {
        return with(with(List.of("exec", "--skip-git-repo-check"), resumes, "resume", "--last"), true, prompt);
    }

    @Override
    public Requests compactAndResume(String prompt) throws IOException {
        return play(
                with(
                        arguments(prompt, true),
                        true,
                        "-c",
                        "model_auto_compact_token_limit=" + (ScriptedModel.TOKENS - 1)),
                prompt);
    }

    @Override
    Turn.Call call(Turn.SatchelTool tool) {
        String script = "text(await tools.mcp__satchel__" + tool.name() + "(" + Json.line(tool.arguments()) + "))";
        return new Turn.Call("exec", object("input", script));
    }

    @Override
    List<Turn> delegate(String task) {
        return List.of(
                new Turn.Call(
                        "collaboration.spawn_agent",
                        object("task_name", "task", "message", task, "fork_turns", "none")),
                new Turn.Call("collaboration.wait_agent", object()));
    }
}
