package dev.satchel.agents;

import dev.satchel.internal.agents.KnownAgent;
import dev.satchel.settings.JsonText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;

/** Satchel's hooks in an agent's settings. */
public record HookFile(Path file, HookFormat format) implements Part {
    private static final List<String> VERSION = List.of("version");

    static HookFile in(Path directory, KnownAgent.Hooks hooks) {
        return new HookFile(directory.resolve(hooks.file()), HookFormat.of(hooks));
    }

    @Override
    public String title() {
        return "hooks";
    }

    /** An entry that is there keeps its place, its timeout and its matcher: only the command is Satchel's to renew. */
    @Override
    public String with(String text, Setup setup) {
        if (isScript()) {
            return new OpencodePlugin(file).with(text, setup, format);
        }
        JsonText json = JsonText.of(text, file.toString());
        if (format.isVersioned() && json.find(VERSION).isEmpty()) {
            json = json.set(VERSION, 1);
        }
        for (HookEvent event : new TreeSet<>(format.events().keySet())) {
            String command = setup.launch().hook(setup.agent(), event);
            Optional<ClaudeHooks.Entry> present = find(json, event);
            if (!setup.wants(event)) {
                json = ClaudeHooks.without(json, entry -> isFor(event, entry));
            } else if (present.isPresent()) {
                json = json.set(JsonText.path(present.get().path(), ClaudeHooks.COMMAND), command);
            } else {
                json = json.add(List.of(ClaudeHooks.HOOKS, format.name(event)), format.entry(event, command));
            }
        }
        return json.text();
    }

    @Override
    public String without(String text) {
        if (isScript()) {
            return new OpencodePlugin(file).without(text);
        }
        String edited = ClaudeHooks.without(text, file.toString(), ClaudeHooks::isSatchels);
        if (edited.equals(text)) {
            return text;
        }
        JsonText json = JsonText.of(edited, file.toString());
        JsonText rest = format.isVersioned() ? json.remove(VERSION) : json;
        return rest.textUnlessHollow().isEmpty() ? "" : edited;
    }

    /** The commands of Satchel's hooks, as they are installed now. */
    public Map<HookEvent, String> commands() throws IOException {
        if (isScript()) {
            return new OpencodePlugin(file).commands(FileEdit.read(file).content());
        }
        JsonText json = JsonText.of(FileEdit.read(file).content(), file.toString());
        Map<HookEvent, String> commands = new EnumMap<>(HookEvent.class);
        for (HookEvent event : format.events().keySet()) {
            find(json, event).ifPresent(entry -> commands.put(event, entry.command()));
        }
        return commands;
    }

    private boolean isScript() {
        return format.shape() == HookFormat.Shape.OPENCODE;
    }

    Optional<ClaudeHooks.Entry> find(JsonText json, HookEvent event) {
        return ClaudeHooks.entries(json).stream()
                .filter(entry -> isFor(event, entry))
                .findFirst();
    }

    private boolean isFor(HookEvent event, ClaudeHooks.Entry entry) {
        return entry.event().equals(format.name(event))
                && ClaudeHooks.isSatchels(entry.command())
                && entry.command().contains(" hook " + event.id());
    }
}
