package dev.satchel.internal.agents;

import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Where OpenClaw keeps its files, by its documentation. Paths are as a user would type them. */
public final class OpenClawFolders {
    private static final String HOME = "OPENCLAW_HOME";
    private static final String PROFILE = "OPENCLAW_PROFILE";
    private static final String CONFIG = "OPENCLAW_CONFIG_PATH";
    private static final String WORKSPACE = "OPENCLAW_WORKSPACE_DIR";
    private static final String KEY = "workspace";

    /** Those that move something, beside {@code OPENCLAW_STATE_DIR}. */
    static final List<String> VARIABLES = List.of(HOME, PROFILE, CONFIG, WORKSPACE);

    private OpenClawFolders() {}

    static String state(Map<String, String> variables) {
        String profile = variables.getOrDefault(PROFILE, "").strip();
        String usual = "~/.openclaw" + (profile.isEmpty() || profile.equalsIgnoreCase("default") ? "" : "-" + profile);
        return inHome(first(variables.get("OPENCLAW_STATE_DIR"), usual), variables);
    }

    /** Its settings file, if that is not in its state folder. */
    public static Optional<String> movedSettings(Map<String, String> variables) {
        return Optional.of(inHome(first(variables.get(CONFIG)), variables)).filter(path -> !path.isEmpty());
    }

    /** The workspace of each of its agents, the default agent's first. A relative path is from the state folder. */
    public static List<String> workspaces(Map<String, Object> settings, Map<String, String> variables) {
        Map<String, Object> agents = Json.asObject(settings.get("agents"));
        String shared = first(
                Json.asObject(agents.get("defaults")).get(KEY),
                Json.asObject(settings.get("agent")).get(KEY));
        String usual = first(shared, variables.get(WORKSPACE), KEY);
        Map<String, Object> entries = new LinkedHashMap<>(Json.asObject(agents.get("entries")));
        // Earlier releases have a list, in which the default agent always gets the usual workspace.
        boolean listed = entries.isEmpty();
        for (Object entry : listed ? Json.asList(agents.get("list")) : List.of()) {
            entries.put(first(Json.asObject(entry).get("id")), entry);
        }
        List<String> ids = new ArrayList<>(entries.keySet());
        ids.sort(Comparator.comparing((String id) ->
                        !Objects.equals(Json.asObject(entries.get(id)).get("default"), true))
                .thenComparing(id -> !listed && !id.equals("main")));
        List<String> workspaces = new ArrayList<>();
        for (String id : ids) {
            boolean inherits = ids.size() == 1 || (listed && workspaces.isEmpty());
            String apart = shared.isEmpty() ? KEY + "-" + id : shared + "/" + id;
            workspaces.add(first(Json.asObject(entries.get(id)).get(KEY), inherits ? usual : apart));
        }
        return (workspaces.isEmpty() ? List.of(usual) : workspaces)
                .stream()
                        .map(path -> inHome(expanded(path, variables), variables))
                        .distinct()
                        .toList();
    }

    private static String expanded(String path, Map<String, String> variables) {
        return Pattern.compile("\\$\\{([A-Z_][A-Z0-9_]*)}").matcher(path).replaceAll(reference -> {
            String value = first(variables.get(reference.group(1)));
            if (value.isEmpty()) {
                throw SatchelException.failed(
                        "OpenClaw's workspace is " + path + ", and " + reference.group(1) + " is not set here.",
                        "Set it as for OpenClaw, then try again.");
            }
            return Matcher.quoteReplacement(value);
        });
    }

    private static String inHome(String path, Map<String, String> variables) {
        return path.equals("~") || path.startsWith("~/") ? first(variables.get(HOME), "~") + path.substring(1) : path;
    }

    /** The first that says something; empty if none does. */
    private static String first(@Nullable Object... values) {
        for (Object value : values) {
            if (!Json.asString(value).isBlank()) {
                return Json.asString(value).strip();
            }
        }
        return "";
    }
}
