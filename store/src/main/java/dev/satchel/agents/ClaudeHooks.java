package dev.satchel.agents;

import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import tools.jackson.core.JsonToken;

/** The {@code hooks} of a Claude Code settings file, as text. */
public final class ClaudeHooks {
    private static final String HOOKS = "hooks";
    private static final String COMMAND = "command";
    private static final Pattern OURS = Pattern.compile("satchel(\\.cmd)?['\"]? hook [a-z-]+");
    private static final Pattern BOBUSANG = Pattern.compile("hooks[/\\\\](sync-memory|detect-changes)\\.sh");

    private ClaudeHooks() {}

    public static boolean isSatchels(String command) {
        return OURS.matcher(command).find();
    }

    public static boolean isBobusangs(String command) {
        return BOBUSANG.matcher(command).find();
    }

    /** Every hook's command, for any event. */
    public static List<String> commands(String settings, String source) {
        return events(new JsonText(settings, source).root()).stream()
                .flatMap(event -> entries(event).stream())
                .map(ClaudeHooks::commandOf)
                .toList();
    }

    /** The settings with Satchel's hook for the event added, or brought up to date. */
    static String with(String settings, String source, String eventName, String command, int timeoutSeconds) {
        JsonText json = new JsonText(settings, source);
        Map<String, Object> group =
                Json.object(HOOKS, List.of(Json.object("type", COMMAND, COMMAND, command, "timeout", timeoutSeconds)));
        Optional<JsonText.Node> hooks = json.root().child(HOOKS);
        if (hooks.isEmpty()) {
            return json.append(json.root(), HOOKS, Json.object(eventName, List.of(group)));
        }
        Optional<JsonText.Node> event = hooks.get().child(eventName);
        if (hooks.get().kind() != JsonToken.START_OBJECT
                || (event.isPresent() && event.get().kind() != JsonToken.START_ARRAY)) {
            throw SatchelException.failed(
                    "The hooks in " + source + " are not in the shape that Claude Code documents.",
                    "\"hooks\" must be an object, and each event a list. The file was left as it is.");
        } else if (event.isEmpty()) {
            return json.append(hooks.get(), eventName, List.of(group));
        }
        for (JsonText.Node entry : entries(event.get())) {
            if (isSatchels(commandOf(entry))) {
                return commandOf(entry).equals(command)
                        ? settings
                        : json.replace(entry.child(COMMAND).orElseThrow(), command);
            }
        }
        return json.append(event.get(), null, group);
    }

    /** The settings without the hooks whose command matches, and without what only held them. */
    public static String without(String settings, String source, Predicate<String> unwanted) {
        String text = settings;
        while (true) {
            JsonText json = new JsonText(text, source);
            List<JsonText.Node> chain = new ArrayList<>(List.of(json.root()));
            if (json.root()
                    .child(HOOKS)
                    .filter(hooks -> descend(hooks, chain, unwanted))
                    .isEmpty()) {
                return text;
            }
            int last = chain.size() - 1;
            while (last > 1
                    && (chain.get(last - 1).children().size() == 1
                            || (last > 3 && chain.get(last).key().equals(HOOKS)))) {
                last--;
            }
            text = json.remove(chain.get(last - 1), chain.get(last));
        }
    }

    /** Extends the chain down to the first unwanted hook under {@code node}. */
    private static boolean descend(JsonText.Node node, List<JsonText.Node> chain, Predicate<String> unwanted) {
        chain.add(node);
        if (unwanted.test(commandOf(node))
                || node.children().stream().anyMatch(child -> descend(child, chain, unwanted))) {
            return true;
        }
        chain.remove(chain.size() - 1);
        return false;
    }

    private static List<JsonText.Node> events(JsonText.Node root) {
        return root.child(HOOKS).map(JsonText.Node::children).orElse(List.of());
    }

    /** Older settings have hooks directly in the event's list, with no group around them. */
    private static List<JsonText.Node> entries(JsonText.Node event) {
        return event.children().stream()
                .flatMap(group -> group.child(HOOKS).map(JsonText.Node::children).orElse(List.of(group)).stream())
                .toList();
    }

    private static String commandOf(JsonText.Node entry) {
        return entry.child(COMMAND).map(JsonText.Node::scalar).orElse("");
    }
}
