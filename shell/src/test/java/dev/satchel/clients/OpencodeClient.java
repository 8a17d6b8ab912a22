package dev.satchel.clients;

import static dev.satchel.base.Json.object;

import dev.satchel.agents.Agent;
import dev.satchel.testing.Machine;
import java.io.IOException;
import java.util.List;
import java.util.Map;

final class OpencodeClient extends Client {
    OpencodeClient(Machine machine) throws IOException {
        super(Agent.OPENCODE, machine, "opencode-linux-%s/bin/opencode");
    }

    @Override
    void configure() throws IOException {
        write(".config/opencode/opencode.json", """
                {
                  "$schema": "https://opencode.ai/config.json",
                  "model": "scripted/large",
                  "provider": {
                    "scripted": {
                      "npm": "@ai-sdk/openai-compatible",
                      "options": {"baseURL": "%s/v1", "apiKey": "%s"},
                      "models": {"large": {}}
                    }
                  }
                }
                """.formatted(model.url(), KEY));
    }

    @Override
    Map<String, String> variables() {
        return Map.of(
                "OPENCODE_DISABLE_AUTOUPDATE", "true",
                "OPENCODE_DISABLE_MODELS_FETCH", "true",
                "OPENCODE_DISABLE_DEFAULT_PLUGINS", "true",
                "OPENCODE_DISABLE_LSP_DOWNLOAD", "true",
                "OPENCODE_DISABLE_SHARE", "true",
                // It would wait for a package of type definitions, which no plugin here needs.
                "npm_config_offline", "true");
    }

    @Override
    List<String> arguments(String prompt, boolean resumes) {
        return with(List.of("run", prompt), resumes, "--continue");
    }

    /** Without a terminal it has no command for that, so the project's settings leave it no room. */
    @Override
    public Requests compactAndResume(String prompt) throws IOException {
        Object large = object("limit", object("context", ScriptedModel.TOKENS, "output", 1000));
        write(
                machine.directory.resolve("opencode.json").toString(),
                object("provider", object("scripted", object("models", object("large", large)))));
        resume("Go on.");
        return resume(prompt);
    }

    @Override
    Turn.Call call(Turn.SatchelTool tool) {
        return new Turn.Call("satchel_" + tool.name(), tool.arguments());
    }

    @Override
    List<Turn> delegate(String task) {
        return List.of(
                new Turn.Call("task", object("description", "A task", "prompt", task, "subagent_type", "general")));
    }
}
