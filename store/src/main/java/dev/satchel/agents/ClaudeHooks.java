package dev.satchel.agents;

import dev.satchel.settings.JsonText;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** The {@code hooks} of a settings file as Claude Code lays them out, and as the other agents do after it. */
public final class ClaudeHooks {
    static final String HOOKS = "hooks";
    static final String COMMAND = "command";
    private static final Pattern OURS = Pattern.compile("(^|[\\s/\\\\'\"])satchel(\\.cmd)?['\"]? hook [a-z-]+");
    private static final Pattern QUOTED = Pattern.compile("\\\\.|'[^']*'|\"[^\"]*\"");
    private static final Pattern COMPOUND = Pattern.compile("[;&|\n]");
    private static final Pattern BOBUSANG = Pattern.compile("hooks[/\\\\](sync-memory|detect-changes)\\.sh");

    /** One hook, and the path to it. */
    record Entry(List<String> path, String command) {
        /** The agent's name for its event. */
        String event() {
            return path.get(1);
        }
    }

    private ClaudeHooks() {}

    /** A command that calls Satchel among other things is the user's own. */
    public static boolean isSatchels(String command) {
        return OURS.matcher(command).find()
                && !COMPOUND.matcher(QUOTED.matcher(command).replaceAll("")).find();
    }

    public static boolean isBobusangs(String command) {
        return BOBUSANG.matcher(command).find();
    }

    /** Every hook's command, for any event. */
    public static List<String> commands(String settings, String source) {
        return entries(JsonText.of(settings, source)).stream()
                .map(Entry::command)
                .toList();
    }

    /** The settings without the hooks whose command matches, and without what only held them. */
    public static String without(String settings, String source, Predicate<String> unwanted) {
        JsonText json = JsonText.of(settings, source);
        String edited = without(json, entry -> unwanted.test(entry.command())).text();
        return edited.equals(json.text()) ? settings : edited;
    }

    static JsonText without(JsonText json, Predicate<Entry> unwanted) {
        Optional<Entry> entry = entries(json).stream().filter(unwanted).findFirst();
        if (entry.isEmpty()) {
            return json;
        }
        List<String> path = entry.get().path();
        List<String> list = path.subList(0, path.size() - 1);
        List<String> group = path.subList(0, 3);
        JsonText edited = json.remove(path);
        if (!path.equals(group) && edited.isHollow(list) && !edited.hasComment(group)) {
            edited = edited.remove(group);
        }
        return without(edited.prune(path.subList(0, 2)), unwanted);
    }

    /** A hook stands in a group, or directly in its event's list. */
    static List<Entry> entries(JsonText json) {
        List<Entry> entries = new ArrayList<>();
        for (JsonText.Node event :
                json.root().child(HOOKS).map(JsonText.Node::children).orElse(List.of())) {
            for (JsonText.Node item : event.children()) {
                List<String> path = List.of(HOOKS, event.key(), item.key());
                collect(json, path, entries);
                for (JsonText.Node hook :
                        item.child(HOOKS).map(JsonText.Node::children).orElse(List.of())) {
                    collect(json, JsonText.path(path, HOOKS, hook.key()), entries);
                }
            }
        }
        return entries;
    }

    private static void collect(JsonText json, List<String> path, List<Entry> entries) {
        json.find(JsonText.path(path, COMMAND)).ifPresent(command -> entries.add(new Entry(path, command.scalar())));
    }
}
