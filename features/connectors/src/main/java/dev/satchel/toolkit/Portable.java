package dev.satchel.toolkit;

import dev.satchel.agents.ClaudeHooks;
import dev.satchel.base.Json;
import dev.satchel.internal.agents.KnownAgent;
import dev.satchel.secrets.SecretScanner;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells the part of a settings file that may travel from the part that belongs to one device. */
public record Portable(SecretScanner scanner) {
    private static final Pattern CREDENTIAL = Pattern.compile("(?i).*(token|secret|passw(or)?d|passphrase|credentials?"
            + "|authorization|cookie|(api|private|access|secret|license)[-_]?key|[-_](key|pat|pass|pwd|auth))");
    private static final Pattern REFERENCE =
            Pattern.compile("((Bearer|Basic|token) )?\\$(\\{[\\w:]+}|[A-Z_]\\w*)|((Bearer|Basic|token) )?\\{env:\\w+}");
    private static final Pattern DEVICE_KEY = Pattern.compile(
            "(profiles\\.[^.]+\\.)?(\\w*_model|model|\\w+Model|\\w+_base_url)|model\\.name|model_providers?(\\..*)?|projects\\..*"
                    + "|hooks\\.state\\..*|security\\.auth\\..*|oauthAccount\\..*|modelOverrides\\..*|apiKeyHelper"
                    + "|aws(AuthRefresh|CredentialExport)|otelHeadersHelper|forceLogin\\w+|autoMemoryDirectory");
    private static final Pattern DEVICE_NAME = Pattern.compile("(AWS|ANTHROPIC|OPENAI|AZURE|GOOGLE|VERTEX|GEMINI)_.*"
            + "|CLAUDE_CODE_USE_.*|.*(BEDROCK|VERTEX).*|(.*_)?(MODEL|PROXY|API_(URL|BASE|HOST|ENDPOINT|KEY.*))"
            + "|(?i:(.*_)?(region|dsn|(database|db)_?ur[il]|connection_?string))");
    private static final Pattern CONNECTION = Pattern.compile(
            "(?i)\\b(postgres(ql)?|mysql|mariadb|mongodb(\\+srv)?|rediss?"
                    + "|amqps?|mssql|sqlserver|clickhouse|neo4j|snowflake)(\\+\\w+)?://|\\bjdbc:|\\b(Server|Host|Data Source)=[^;]{1,200};");

    private static final Pattern ASSIGNMENT =
            Pattern.compile("(?<![\\w-])([\\w-]++)[\"']?\\s*+[=:]\\s*+[\"']?([^\"']*+)");

    /** A command line is of no use with a word missing, so it travels whole or not at all. */
    private static final Set<String> COMMAND_LINES = Set.of("args", "command", "notify");

    /**
     * A file for the store's toolkit, without what must stay on its device; null if nothing is left.
     *
     * @param name from the top of the agent's folder or of the project
     * @throws SatchelException if it is a settings file that does not parse, naming the line
     */
    public byte @Nullable [] of(String name, byte[] bytes) {
        View.Side local = new View.Side(name, bytes);
        View.Side absent = new View.Side(name, null);
        Predicate<String> takes = Preset.keys(name, EnumSet.allOf(Scope.class));
        SettingsView.Rules rules = new SettingsView.Rules(this, HomePaths.UNTRANSLATED, takes, Map.of(), null);
        View view = Preset.isSettings(name)
                ? new SettingsView(rules, local, absent)
                : new TextView(HomePaths.UNTRANSLATED, true, local, absent);
        return view.toStore(view.here());
    }

    /** The keys whose values stay on their device. */
    List<List<String>> deviceKeys(Map<String, Object> settings) {
        return KeyTrees.leaves(settings).entrySet().stream()
                .filter(leaf -> stays(leaf.getKey(), leaf.getValue()))
                .map(Map.Entry::getKey)
                .toList();
    }

    /** The settings without the private items of their lists, and without the maps and lists that this leaves empty. */
    Map<String, Object> withoutPrivateItems(Map<String, Object> settings) {
        Map<String, Object> kept = new LinkedHashMap<>();
        settings.forEach((key, value) -> {
            if (value instanceof Map) {
                Map<String, Object> inner = withoutPrivateItems(Json.asObject(value));
                kept.compute(key, (same, none) -> inner.isEmpty() ? null : inner);
            } else if (value instanceof List<?> all && !COMMAND_LINES.contains(key)) {
                List<Object> items = items(all, false);
                kept.compute(key, (same, none) -> items.isEmpty() && !all.isEmpty() ? null : items);
            } else if (value != null) {
                kept.put(key, value);
            }
        });
        return kept;
    }

    /** What {@link #withoutPrivateItems} takes out of the list under a key. */
    List<Object> privateItems(String key, List<?> list) {
        return COMMAND_LINES.contains(key) ? List.of() : items(list, true);
    }

    /** Whether a comment has a credential, as when its line was commented out. */
    boolean isPrivateComment(String line) {
        Matcher assignment = ASSIGNMENT.matcher(line);
        return holdsCredential("", line)
                || assignment.results().anyMatch(found -> holdsCredential(found.group(1), found.group(2)));
    }

    /** A group of hooks may hold some of each kind, and is then split. */
    private List<Object> items(List<?> list, boolean wantPrivate) {
        List<Object> items = new ArrayList<>();
        for (Object item : list) {
            if (Json.asObject(item).get("hooks") instanceof List<?> hooks && !hooks.isEmpty()) {
                List<Object> some = items(hooks, wantPrivate);
                if (!some.isEmpty()) {
                    items.add(KeyTrees.with(Json.asObject(item), List.of("hooks"), some));
                }
            } else if (isPrivate(item) == wantPrivate) {
                items.add(item);
            }
        }
        return items;
    }

    private boolean isPrivate(@Nullable Object item) {
        Map<String, Object> fields = Json.asObject(item);
        return ClaudeHooks.isSatchels(Json.asString(fields.get("command")))
                || (item instanceof String
                        && KnownAgent.ofAll(KnownAgent.Allow.class)
                                .anyMatch(allow -> allow.value().equals(List.of(item))))
                || KeyTrees.leaves(fields).entrySet().stream()
                        .anyMatch(leaf -> holdsCredential(last(leaf.getKey()), leaf.getValue()))
                || holdsCredential("", item);
    }

    private boolean stays(List<String> path, @Nullable Object value) {
        for (int depth = 2; depth < path.size(); depth++) {
            if (McpDialect.isServer(path.subList(0, depth))
                    && path.get(depth - 1).equals("satchel")) {
                return true;
            }
        }
        String key = last(path);
        boolean isReference = REFERENCE.matcher(Json.asString(value)).matches();
        return DEVICE_KEY.matcher(String.join(".", path)).matches()
                || (!isReference && DEVICE_NAME.matcher(key).matches())
                || holdsCredential(key, value);
    }

    private boolean holdsCredential(String key, @Nullable Object value) {
        if (value instanceof List<?> && COMMAND_LINES.contains(key)) {
            String option = "";
            for (String word : Json.asStrings(value)) {
                int equals = word.indexOf('=');
                if (holdsCredential(word.startsWith("-") ? "" : option, word)
                        || (equals > 0 && holdsCredential(word.substring(0, equals), word.substring(equals + 1)))) {
                    return true;
                }
                option = word.startsWith("-") && equals < 0 ? word : "";
            }
            return !scanner.scan(String.join(" ", Json.asStrings(value))).isEmpty();
        }
        return value instanceof String text
                && !text.isBlank()
                && !REFERENCE.matcher(text).matches()
                && (CREDENTIAL.matcher(key).matches()
                        || CONNECTION.matcher(text).find()
                        || !scanner.scan(Json.line(Map.of(key, text))).isEmpty());
    }

    private static String last(List<String> path) {
        return path.get(path.size() - 1);
    }
}
