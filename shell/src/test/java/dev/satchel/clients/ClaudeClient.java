package dev.satchel.clients;

import static dev.satchel.base.Json.object;

import dev.satchel.agents.Agent;
import dev.satchel.testing.Machine;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;

final class ClaudeClient extends Client {
    ClaudeClient(Machine machine) throws IOException {
        super(Agent.CLAUDE, machine, "@anthropic-ai/claude-code-linux-%s/claude");
    }

    @Override
    void configure() throws IOException {
        Files.createDirectories(machine.home.resolve(".claude"));
    }

    @Override
    Map<String, String> variables() {
        return Map.of(
                "ANTHROPIC_BASE_URL",
                model.url(),
                "ANTHROPIC_API_KEY",
                KEY,
                "CLAUDE_CODE_DISABLE_NONESSENTIAL_TRAFFIC",
                "1",
                "DISABLE_TELEMETRY",
                "1",
                "DISABLE_AUTOUPDATER",
                "1",
                // It would begin without a server that a busy machine is slow to start.
                "MCP_CONNECTION_NONBLOCKING",
                "0",
                "MCP_CONNECT_TIMEOUT_MS",
                "60000");
    }

    @Override
    List<String> arguments(String prompt, boolean resumes) {
        return with(List.of("-p", prompt, "--permission-mode", "default"), resumes, "--continue");
    }

    @Override
    public Requests compactAndResume(String prompt) throws IOException {
        resume(COMPACT);
        return resume(prompt);
    }

    @Override
    Turn.Call call(Turn.SatchelTool tool) {
        return new Turn.Call("mcp__satchel__" + tool.name(), tool.arguments());
    }

    @Override
    List<Turn> delegate(String task) {
        return List.of(new Turn.Call(
                "Agent", object("description", "A task", "prompt", task, "subagent_type", "general-purpose")));
    }
}
