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

/** The JSON that an agent writes to a hook. Missing, broken or never finished, it counts as empty. */
final class HookInput {
    private static final int LARGEST = 1 << 20;
    private static final Duration PATIENCE = Duration.ofMillis(500);

    private HookInput() {}

    /** The agent's working directory, which chooses the store and the project. */
    static Environment environment(Call call) {
        Environment own = call.environment();
        String directory = Json.asString(read(call).get("cwd"));
        try {
            return own.in(
                    own.path(directory.isEmpty() ? own.get("CLAUDE_PROJECT_DIR").orElse(".") : directory));
        } catch (SatchelException notAPath) {
            return own;
        }
    }

    private static Map<String, Object> read(Call call) {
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
        reader.finishes(PATIENCE);
        try {
            return Json.parseObject(Text.decode(received.toByteArray()).content(), "the hook's input");
        } catch (SatchelException broken) {
            return Map.of();
        }
    }
}
