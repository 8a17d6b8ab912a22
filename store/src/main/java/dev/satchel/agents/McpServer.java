package dev.satchel.agents;

import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
import dev.satchel.internal.agents.KnownAgent;
import dev.satchel.internal.agents.KnownAgent.McpFormat;
import dev.satchel.settings.JsonText;
import dev.satchel.settings.SettingsText;
import dev.satchel.settings.TomlText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Satchel's entry among an agent's MCP servers, in JSON or TOML. */
record McpServer(Path file, McpFormat format) implements Part {
    private static final String NAME = "satchel";

    @Override
    public String title() {
        return "MCP server";
    }

    /** Keys and variables that the user has added to the entry stay. */
    @Override
    public String with(String text, Setup setup) {
        SettingsText settings = parse(text);
        Launch launch = setup.launch();
        List<String> arguments = launch.serverArguments(setup.agent());
        if (format == McpFormat.CODEX) {
            requireTables(new TomlText(text, file.toString()));
        }
        Map<String, Object> command = format == McpFormat.OPENCODE
                ? Json.object(
                        "command",
                        Stream.concat(Stream.of(launch.program()), arguments.stream())
                                .toList())
                : Json.object("command", launch.program(), "args", arguments);
        String variables = format == McpFormat.OPENCODE ? "environment" : "env";
        if (settings.line(entry()) == 0) {
            Map<String, Object> server = format.namesType
                    ? Json.object("type", format == McpFormat.OPENCODE ? "local" : "stdio")
                    : Json.object();
            server.putAll(command);
            if (format == McpFormat.CODEX) {
                // Codex hands a server hardly any variables, and a sync over ssh needs this one.
                server.put("env_vars", List.of("SSH_AUTH_SOCK"));
            }
            server.put(variables, launch.serverVariables());
            return settings.with(entry(), server).text();
        } else if (!isSatchels(settings)) {
            throw SatchelException.failed(
                    file + " has another MCP server by the name `" + NAME + "`.",
                    "Rename or remove that entry, then try again. The file was left as it is.");
        }
        for (Map.Entry<String, Object> key : command.entrySet()) {
            settings = settings.with(entry(key.getKey()), key.getValue());
        }
        for (Map.Entry<String, String> variable : launch.serverVariables().entrySet()) {
            settings = settings.with(entry(variables, variable.getKey()), variable.getValue());
        }
        for (String variable : launch.unsetVariables()) {
            settings = settings.without(entry(variables, variable));
        }
        return settings.text();
    }

    @Override
    public String without(String text) {
        SettingsText settings = parse(text);
        if (!isSatchels(settings)) {
            return text;
        } else if (format == McpFormat.CODEX) {
            return settings.without(entry()).text();
        }
        // It has been parsed in its own syntax, so the more lenient one does no harm.
        JsonText json = JsonText.json5(text, file.toString());
        // Only this entry: JSON lets an earlier one have the same name, and that is the user's.
        return json.remove(entry()).prune(format.servers()).textUnlessHollow();
    }

    /** A program that is looked up on the PATH cannot be judged. */
    @Override
    public Optional<String> missingProgram() throws IOException {
        return Optional.of(command(parse(FileEdit.read(file).content())))
                .filter(program -> program.matches("/[^\\\\\\p{Cc}]*") && !Files.isExecutable(Path.of(program)));
    }

    /** Whether the entry by Satchel's name starts Satchel. */
    private boolean isSatchels(SettingsText settings) {
        return command(settings).matches("(?s)(.*[/\\\\])?satchel(\\.cmd)?")
                && Json.line(settings.get(entry(format == McpFormat.OPENCODE ? "command" : "args")))
                        .contains("mcp");
    }

    private String command(SettingsText settings) {
        Object command = settings.get(entry("command"));
        return Json.asString(command instanceof List<?> words && !words.isEmpty() ? words.get(0) : command);
    }

    /** TOML lets no header add to a table that was written inline or with dotted keys. */
    private void requireTables(TomlText toml) {
        List<String> servers = format.servers();
        if (toml.value().get(servers.get(0)) instanceof List) {
            throw SatchelException.failed(
                    file + " has a list for `" + servers.get(0) + "`.", "Make it a table. The file was left as it is.");
        }
        for (TomlText.Statement statement : toml.statements()) {
            for (List<String> table : List.of(servers, entry(), entry("env"))) {
                boolean inTheWay = table.equals(servers) ? statement.path().equals(table) : statement.isUnder(table);
                if (inTheWay && statement.table().size() < table.size()) {
                    String name = String.join(".", table);
                    throw SatchelException.failed(
                            file + " writes `" + name + "` inline, so Satchel cannot add to it.",
                            "Write it as a table, under [" + name + "], then try again. The file was left as it is.");
                }
            }
        }
    }

    private List<String> entry(String... keys) {
        return JsonText.path(JsonText.path(format.servers(), NAME), keys);
    }

    private SettingsText parse(String text) {
        // OpenClaw's file is JSON5 under any name.
        boolean renamed =
                format.isJson5() && !file.endsWith(KnownAgent.OPENCLAW.mcp().name());
        return SettingsText.parse(
                renamed ? file + " as " + KnownAgent.OPENCLAW.mcp().name() : file.toString(), text);
    }
}
