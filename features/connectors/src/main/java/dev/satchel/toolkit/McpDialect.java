package dev.satchel.toolkit;

import dev.satchel.base.Json;
import dev.satchel.internal.agents.KnownAgent;
import dev.satchel.internal.agents.KnownAgent.McpFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The ways in which agents list their MCP servers in a file, each named after an agent. It translates between them. */
public enum McpDialect {
    CLAUDE,
    CODEX,
    GEMINI,
    CURSOR,
    COPILOT,
    WINDSURF,
    OPENCLAW,
    OPENCODE;

    private static final Pattern VARIABLE = Pattern.compile("\\$\\{(?:env:)?(\\w+)}");
    private static final Pattern BEARER = Pattern.compile("Bearer \\$\\{(\\w+)}");

    private final McpFormat format = McpFormat.valueOf(name());

    /** The file's name in the store's toolkit, for the agent that the dialect is named after. */
    public String file() {
        return KnownAgent.valueOf(name()).mcp().storedName();
    }

    /** Whether a key path is that of one server. */
    static boolean isServer(List<String> path) {
        // Under "mcp", opencode has its servers, and OpenClaw has "servers".
        int depth = path.size() > 1 && path.get(0).equals("mcp") && path.get(1).equals("servers") ? 3 : 2;
        return path.size() == depth && Scope.ofKey(path.get(0)) == Scope.MCP;
    }

    /** The servers of a file in this dialect, as a file in another. Keys that only one agent knows are left out. */
    public Map<String, Object> translate(Map<String, Object> settings, McpDialect target) {
        Map<String, Object> servers = new LinkedHashMap<>();
        Json.asObject(KeyTrees.at(settings, format.servers())).forEach((name, value) -> {
            Map<String, Object> server =
                    plain(this == OPENCODE ? fromOpencode(Json.asObject(value)) : Json.asObject(value));
            boolean usable = server.containsKey("command") || server.containsKey("url");
            if (usable && !(target == CODEX && "sse".equals(server.get("type")))) {
                // Gemini takes an underscore for the end of the server's name.
                servers.put(
                        target == GEMINI ? name.replace('_', '-') : name,
                        target == OPENCODE ? toOpencode(server) : target.written(server));
            }
        });
        return KeyTrees.with(Map.of(), target.format.servers(), servers);
    }

    /** A server as Claude Code would have it; nothing for one that is switched off. */
    private Map<String, Object> plain(Map<String, Object> server) {
        if (Objects.equals(server.get("enabled"), false) || Objects.equals(server.get("disabled"), true)) {
            return Map.of();
        }
        Map<String, Object> env = new LinkedHashMap<>(Json.asObject(server.get("env")));
        Json.asStrings(server.get("env_vars")).forEach(name -> env.put(name, "${" + name + "}"));
        Map<String, Object> headers = new LinkedHashMap<>(Json.asObject(server.get(headersKey())));
        if (server.get("bearer_token_env_var") instanceof String variable) {
            headers.put("Authorization", "Bearer ${" + variable + "}");
        }
        Object url = server.getOrDefault(format.urlKey, server.get("url"));
        boolean sse = "sse".equals(server.get("type"))
                || (this == GEMINI && !server.containsKey(format.urlKey) && !"http".equals(server.get("type")));
        String type = url == null ? "stdio" : sse ? "sse" : "http";
        Map<String, Object> plain = Json.object(
                "type", type,
                "command", server.get("command"),
                "args", server.get("args"),
                "env", env,
                "url", url,
                "headers", headers);
        plain.values().removeIf(Objects::isNull);
        return KeyTrees.withText(plain, text -> VARIABLE.matcher(text).replaceAll("\\${$1}"));
    }

    private Map<String, Object> written(Map<String, Object> plain) {
        Map<String, Object> server = new LinkedHashMap<>(plain);
        if (!format.namesType) {
            server.remove("type");
        }
        Object url = server.remove("url");
        if (url != null) {
            server.put(this == GEMINI && "sse".equals(plain.get("type")) ? "url" : format.urlKey, url);
        }
        server.put(headersKey(), Json.asObject(server.remove("headers")));
        if (this == CODEX) {
            nameVariables(server);
        }
        return this == CURSOR || this == WINDSURF
                ? KeyTrees.withText(server, text -> VARIABLE.matcher(text).replaceAll("\\${env:$1}"))
                : server;
    }

    /** opencode has the program and its arguments in one list, and writes a variable as <code>{env:NAME}</code>. */
    private static Map<String, Object> fromOpencode(Map<String, Object> server) {
        Map<String, Object> usual = new LinkedHashMap<>(server);
        List<String> words = Json.asStrings(usual.remove("command"));
        if (!words.isEmpty()) {
            usual.putAll(Map.of("command", words.get(0), "args", words.subList(1, words.size())));
        }
        usual.put("env", Json.asObject(usual.remove("environment")));
        return KeyTrees.withText(usual, text -> text.replaceAll("\\{env:(\\w+)}", "\\${$1}"));
    }

    private static Map<String, Object> toOpencode(Map<String, Object> plain) {
        List<Object> words = Json.asList(plain.get("args"));
        words.add(0, plain.getOrDefault("command", ""));
        Map<String, Object> server = plain.containsKey("url")
                ? Json.object("type", "remote", "url", plain.get("url"), "headers", plain.get("headers"))
                : Json.object("type", "local", "command", words, "environment", plain.get("env"));
        return KeyTrees.withText(server, text -> VARIABLE.matcher(text).replaceAll("{env:$1}"));
    }

    /** Codex expands no variable, and has keys that name one instead. */
    private void nameVariables(Map<String, Object> server) {
        Map<String, Object> env = Json.asObject(server.get("env"));
        List<String> passed = env.keySet().stream()
                .filter(name -> List.of("${" + name + "}", "$" + name).contains(Json.asString(env.get(name))))
                .toList();
        if (!passed.isEmpty()) {
            passed.forEach(env::remove);
            server.put("env_vars", passed);
        }
        Map<String, Object> headers = Json.asObject(server.get(headersKey()));
        Matcher bearer = BEARER.matcher(Json.asString(headers.get("Authorization")));
        if (bearer.matches()) {
            headers.remove("Authorization");
            server.put("bearer_token_env_var", bearer.group(1));
        }
    }

    private String headersKey() {
        return this == CODEX ? "http_headers" : "headers";
    }
}
