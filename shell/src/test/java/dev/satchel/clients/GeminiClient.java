package dev.satchel.clients;

import static dev.satchel.base.Json.object;

import dev.satchel.agents.Agent;
import dev.satchel.testing.Machine;
import java.io.IOException;
import java.util.List;
import java.util.Map;

final class GeminiClient extends Client {
    GeminiClient(Machine machine) throws IOException {
        super(Agent.GEMINI, machine, "@google/gemini-cli/bundle/gemini.js");
    }

    @Override
    void configure() throws IOException {
        write(".gemini/settings.json", """
                {
                  "security": {"auth": {"selectedType": "gemini-api-key"}},
                  "privacy": {"usageStatisticsEnabled": false},
                  "general": {"enableAutoUpdate": false, "enableAutoUpdateNotification": false}
                }
                """);
        write(".gemini/trustedFolders.json", object(machine.home.toString(), "TRUST_FOLDER"));
    }

    @Override
    Map<String, String> variables() {
        return Map.of(
                "GEMINI_API_KEY",
                KEY,
                "GOOGLE_GEMINI_BASE_URL",
                model.url(),
                "GEMINI_MODEL",
                "gemini-2.5-pro",
                "GEMINI_CLI_NO_RELAUNCH",
                "true");
    }

    @Override
    List<String> arguments(String prompt, boolean resumes) {
        return with(List.of("-p", prompt), resumes, "--resume", "latest");
    }

    /** Without a terminal it has no command for that, so the project's settings leave it no room. */
    @Override
    public Requests compactAndResume(String prompt) throws IOException {
        write(
                machine.directory.resolve(".gemini/settings.json").toString(),
                object("model", object("compressionThreshold", 0.01)));
        resume("Go on.", Turn.tool("search", "query", "anything"));
        return resume(prompt);
    }

    @Override
    Turn.Call call(Turn.SatchelTool tool) {
        return new Turn.Call("mcp_satchel_" + tool.name(), tool.arguments());
    }

    @Override
    List<Turn> delegate(String task) {
        return List.of(new Turn.Call("invoke_agent", object("agent_name", "generalist", "prompt", task)));
    }
}
