package dev.satchel.toolkit;

import dev.satchel.base.SatchelException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** A part of an agent's toolkit that a link may take or leave. */
public enum Scope {
    INSTRUCTIONS,
    RULES,
    SKILLS,
    COMMANDS,
    SUBAGENTS,
    HOOKS,
    PLUGINS,
    SETTINGS,
    MCP;

    /** What one agent can take from another's toolkit. */
    public static final Set<Scope> TRANSLATABLE = Set.of(INSTRUCTIONS, SKILLS, MCP);

    public static List<String> ids() {
        return Arrays.stream(values()).map(Scope::id).toList();
    }

    public static Scope named(String typed) {
        String id = typed.strip().toLowerCase(Locale.ROOT).replaceFirst("^agents$", "subagents");
        return Arrays.stream(values())
                .filter(scope -> scope.id().equals(id) || scope.id().equals(id + "s"))
                .findFirst()
                .orElseThrow(() -> SatchelException.usage(
                        "There is no scope `" + typed + "`.", "The scopes: " + String.join(", ", ids()) + "."));
    }

    /** Where a top-level key of a settings file belongs. */
    static Scope ofKey(String key) {
        return switch (key) {
            case "hooks" -> HOOKS;
            case "enabledPlugins", "extraKnownMarketplaces", "plugins", "marketplaces" -> PLUGINS;
            case "mcpServers", "mcp_servers", "mcp", "servers" -> MCP;
            default -> SETTINGS;
        };
    }

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
