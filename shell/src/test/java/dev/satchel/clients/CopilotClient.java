package dev.satchel.clients;

import static dev.satchel.base.Json.object;

import dev.satchel.agents.Agent;
import dev.satchel.testing.Machine;
import java.io.IOException;
import java.util.List;
import java.util.Map;

final class CopilotClient extends Client {
    CopilotClient(Machine machine) throws IOException {
        super(Agent.COPILOT, machine, "@github/copilot-linux-%s/copilot");
    }

    @Override
    void configure() throws IOException {
        write(".copilot/config.json", object("trustedFolders", List.of(machine.home), "banner", "never"));
    }

    /** It unpacks 200 MB of itself at its first start, which all tests share. */
    @Override
    Map<String, String> variables() {
        return Map.of(
                "COPILOT_OFFLINE",
                "true",
                "COPILOT_PROVIDER_BASE_URL",
                model.url() + "/v1",
                "COPILOT_PROVIDER_API_KEY",
                KEY,
                "COPILOT_MODEL",
                "gpt-4.1",
                "COPILOT_AUTO_UPDATE",
                "false",
                "COPILOT_PKG_CACHE_HOME",
                PACKAGES.resolve(".cache/copilot").toString());
    }

    @Override
    List<String> arguments(String prompt, boolean resumes) {
        return with(List.of("-p", prompt), resumes, "--continue");
    }

    @Override
    public Requests compactAndResume(String prompt) throws IOException {
        resume(COMPACT);
        return resume(prompt);
    }

    @Override
    Turn.Call call(Turn.SatchelTool tool) {
        return new Turn.Call("satchel-" + tool.name(), tool.arguments());
    }

    @Override
    List<Turn> delegate(String task) {
        return List.of(new Turn.Call(
                "task",
                object("name", "task", "description", "A task", "prompt", task, "agent_type", "general-purpose")));
    }
}
