package dev.satchel.agents;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import java.util.TreeSet;

/** opencode has plugins in place of hooks. This one is a file of Satchel's own, which runs the usual commands. */
record OpencodePlugin(Path file) {
    private static final String FIRST_WORDS = "// Written by `satchel connect`";
    private static final String COMMANDS = "const commands = ";

    String with(String text, Setup setup, HookFormat format) {
        if (!without(text).isBlank()) {
            throw SatchelException.failed(
                    file + " is not Satchel's.", "Rename it, then try again. It was left as it is.");
        }
        Map<String, Object> commands = Json.object();
        new TreeSet<>(format.events().keySet())
                .stream()
                        .filter(setup::wants)
                        .forEach(
                                event -> commands.put(event.id(), setup.launch().hook(setup.agent(), event)));
        try (InputStream script = requireNonNull(OpencodePlugin.class.getResourceAsStream("opencode-plugin.js"))) {
            return new String(script.readAllBytes(), UTF_8)
                    .replace(COMMANDS + "{}", COMMANDS + Json.pretty(commands).strip());
        } catch (IOException e) {
            throw SatchelException.from(e);
        }
    }

    String without(String text) {
        return text.startsWith(FIRST_WORDS) ? "" : text;
    }

    Map<HookEvent, String> commands(String text) {
        int start = text.indexOf(COMMANDS);
        int end = text.indexOf("\n}", Math.max(0, start));
        Map<HookEvent, String> commands = new EnumMap<>(HookEvent.class);
        if (start >= 0 && end > start) {
            Json.parseObject(text.substring(start + COMMANDS.length(), end + 2), file.toString())
                    .forEach((id, command) ->
                            HookEvent.named(id).ifPresent(event -> commands.put(event, Json.asString(command))));
        }
        return commands;
    }
}
