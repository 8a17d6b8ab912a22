package dev.satchel.agents;

import dev.satchel.base.Json;
import dev.satchel.internal.agents.KnownAgent.McpFormat;
import dev.satchel.settings.JsonText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Satchel's MCP server in a JSON file. */
record McpJson(Path file, McpFormat format) implements Part {
    @Override
    public String title() {
        return McpServer.TITLE;
    }

    /** Keys and variables that the user has added to the entry stay. */
    @Override
    public String with(String text, Setup setup) {
        JsonText json = parse(text);
        Launch launch = setup.launch();
        List<String> arguments = launch.serverArguments(setup.agent());
        if (json.find(entry()).isEmpty()) {
            Map<String, Object> server = format.namesType ? Json.object("type", "stdio") : Json.object();
            server.putAll(Json.object("command", launch.program(), "args", arguments, "env", launch.serverVariables()));
            return json.set(entry(), server).text();
        } else if (!isSatchels(json)) {
            throw McpServer.nameIsTaken(file);
        }
        json = json.set(entry("command"), launch.program()).set(entry("args"), arguments);
        for (Map.Entry<String, String> variable : launch.serverVariables().entrySet()) {
            json = json.set(entry("env", variable.getKey()), variable.getValue());
        }
        for (String variable : launch.unsetVariables()) {
            json = json.remove(entry("env", variable));
        }
        return json.text();
    }

    @Override
    public String without(String text) {
        JsonText json = parse(text);
        return isSatchels(json) ? json.remove(entry()).prune(format.servers()).textUnlessHollow() : text;
    }

    @Override
    public Optional<String> missingProgram() throws IOException {
        return McpServer.missing(parse(Draft.read(file).content()).written(entry("command")));
    }

    private boolean isSatchels(JsonText json) {
        return McpServer.isSatchels(json.written(entry("command")), json.written(entry("args")));
    }

    private List<String> entry(String... keys) {
        return JsonText.path(JsonText.path(format.servers(), McpServer.NAME), keys);
    }

    private JsonText parse(String text) {
        return format.isJson5() ? JsonText.json5(text, file.toString()) : JsonText.of(text, file.toString());
    }
}
