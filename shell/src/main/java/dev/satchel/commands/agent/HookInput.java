package dev.satchel.commands.agent;

import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
import dev.satchel.command.Call;
import dev.satchel.commands.Daemon;
import dev.satchel.home.Environment;
import dev.satchel.text.Text;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Stream;

/** The JSON that an agent writes to a hook, under any agent's names. Missing or broken, it counts as empty. */
record HookInput(Map<String, Object> fields) {
    /** Set by {@code doctor}, whose trial run must leave no trace. */
    static final String TRIAL = "satchel_trial";

    /** A tool's input and its result may each hold a whole memory. */
    private static final int LARGEST = 32 << 20;

    private static final String CONTEXT_END = "</hook_context>";
    private static final Duration PATIENCE = Duration.ofMillis(500);

    static HookInput read(Call call) {
        InputStream input = call.pipedInput().orElse(InputStream.nullInputStream());
        ByteArrayOutputStream received = new ByteArrayOutputStream();
        // What has arrived is used even if the agent keeps the pipe open.
        Daemon<Void> reader = Daemon.start(() -> {
            byte[] buffer = new byte[8192];
            for (int count = input.read(buffer); count >= 0 && received.size() < LARGEST; count = input.read(buffer)) {
                received.write(buffer, 0, count);
            }
            return null;
        });
        int seen = 0;
        while (!reader.finishes(PATIENCE) && received.size() > seen + 8192) {
            seen = received.size();
        }
        Map<String, Object> fields =
                objectIn(Text.decode(received.toByteArray()).content());
        fields.computeIfPresent("prompt", (key, prompt) -> typed(Json.asString(prompt)));
        return new HookInput(fields);
    }

    /** Without a terminal, Gemini puts what the start hooks said before the user's words. */
    private static String typed(String prompt) {
        int end = prompt.startsWith("<hook_context>") ? prompt.indexOf(CONTEXT_END) : -1;
        return end < 0 ? prompt : prompt.substring(end + CONTEXT_END.length()).stripLeading();
    }

    /** The value of the first of these fields that has one. */
    String text(String... names) {
        return Stream.of(names)
                .map(name -> Json.asString(fields.get(name)))
                .filter(value -> !value.isEmpty())
                .findFirst()
                .orElse("");
    }

    /** Empty if the agent names none. A subagent has a context of its own, and so counts as another session. */
    String session() {
        String id = text("conversation_id", "session_id", "sessionId");
        return id.isEmpty() ? "" : id + " " + text("agent_id", "agentId");
    }

    boolean isTrial() {
        return fields.containsKey(TRIAL);
    }

    /** Copilot sends them as JSON within a string, and a patch may come as plain text. */
    Map<String, Object> toolArguments() {
        Object arguments = fields.getOrDefault("tool_input", fields.get("toolArgs"));
        if (arguments instanceof String text) {
            return text.stripLeading().startsWith("{") ? objectIn(text) : Json.object("command", text);
        }
        return Json.asObject(arguments);
    }

    /** In the agent's working directory, which chooses the store and the project. */
    Environment environment(Environment own) {
        String directory = Stream.of(
                        Stream.of(text("cwd")),
                        Json.asStrings(fields.get("workspace_roots")).stream(),
                        own.get("CLAUDE_PROJECT_DIR").stream())
                .flatMap(folders -> folders)
                .filter(folder -> !folder.isEmpty())
                .findFirst()
                .orElse(".");
        try {
            return own.in(own.path(directory));
        } catch (SatchelException notAPath) {
            return own;
        }
    }

    private static Map<String, Object> objectIn(String text) {
        try {
            return Json.parseObject(text, "the hook's input");
        } catch (SatchelException broken) {
            return Json.object();
        }
    }
}
