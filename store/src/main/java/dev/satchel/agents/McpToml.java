package dev.satchel.agents;

import dev.satchel.base.SatchelException;
import dev.satchel.internal.agents.KnownAgent.McpFormat;
import dev.satchel.settings.JsonText;
import dev.satchel.settings.TomlText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Satchel's MCP server in Codex's {@code config.toml}. */
record McpToml(Path file) implements Part {
    private static final List<String> SERVERS = McpFormat.CODEX.servers();
    private static final List<String> ENTRY = JsonText.path(SERVERS, McpServer.NAME);
    private static final List<String> VARIABLES = JsonText.path(ENTRY, "env");

    @Override
    public String title() {
        return McpServer.TITLE;
    }

    @Override
    public String with(String text, Setup setup) {
        TomlText toml = new TomlText(text, file.toString());
        requireTables(toml);
        boolean isNew = toml.statements().stream().noneMatch(statement -> statement.isUnder(ENTRY));
        if (!isNew && !isSatchels(toml)) {
            throw McpServer.nameIsTaken(file);
        }
        Launch launch = setup.launch();
        toml = toml.set(JsonText.path(ENTRY, "command"), launch.program())
                .set(JsonText.path(ENTRY, "args"), launch.serverArguments(setup.agent()));
        if (isNew) {
            // Codex hands a server hardly any variables, and a sync over ssh needs this one.
            toml = toml.set(JsonText.path(ENTRY, "env_vars"), List.of("SSH_AUTH_SOCK"));
        }
        for (Map.Entry<String, String> variable : launch.serverVariables().entrySet()) {
            toml = toml.set(JsonText.path(VARIABLES, variable.getKey()), variable.getValue());
        }
        for (String variable : launch.unsetVariables()) {
            toml = toml.remove(JsonText.path(VARIABLES, variable));
        }
        return toml.text();
    }

    @Override
    public String without(String text) {
        TomlText toml = new TomlText(text, file.toString());
        return isSatchels(toml) ? toml.remove(ENTRY).text() : text;
    }

    @Override
    public Optional<String> missingProgram() throws IOException {
        return McpServer.missing(
                new TomlText(Draft.read(file).content(), file.toString()).written(JsonText.path(ENTRY, "command")));
    }

    private static boolean isSatchels(TomlText toml) {
        return McpServer.isSatchels(
                toml.written(JsonText.path(ENTRY, "command")), toml.written(JsonText.path(ENTRY, "args")));
    }

    /** TOML lets no header add to a table that was written inline or with dotted keys. */
    private void requireTables(TomlText toml) {
        for (TomlText.Statement statement : toml.statements()) {
            for (List<String> table : List.of(SERVERS, ENTRY, VARIABLES)) {
                boolean inTheWay = table.equals(SERVERS) ? statement.path().equals(table) : statement.isUnder(table);
                if (inTheWay && statement.table().size() < table.size()) {
                    String name = String.join(".", table);
                    throw SatchelException.failed(
                            file + " writes `" + name + "` inline, so Satchel cannot add to it.",
                            "Write it as a table, under [" + name + "], then try again. The file was left as it is.");
                }
            }
        }
    }
}
