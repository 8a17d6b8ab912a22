package dev.satchel.dashboard.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.app.Main;
import dev.satchel.command.Action;
import dev.satchel.command.Dispatcher;
import dev.satchel.command.Group;
import dev.satchel.command.Indexes;
import dev.satchel.command.Session;
import dev.satchel.command.Syncer;
import dev.satchel.console.Console;
import dev.satchel.testing.Machine;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HostTest {
    @Test
    void aHostWrittenForTheLastReleaseStillServesEveryKindOfRoute(@TempDir Path world) throws IOException {
        Machine machine = Machine.alone(world);
        machine.ok("add", "tea", "--text", "Green.");
        try (Indexes indexes = new Indexes()) {
            Api api = new Api(new Host() {
                @Override
                public List<Kept> stores() {
                    return List.of(new Kept("store", machine.store, Condition.LEVEL, "", 0));
                }

                @Override
                public void touch(Kept store) {}

                @Override
                public int run(List<String> arguments, Console console) {
                    return Main.run(arguments, machine.environment(), InputStream.nullInputStream(), console);
                }

                @Override
                public int run(Action action, List<String> arguments, Console console) {
                    Session session = new Session(machine.environment(), console, indexes, Syncer.ALONE);
                    return new Dispatcher(session, List.of(Group.of("", action))).run(arguments);
                }
            });

            for (String route : List.of("/api/history", "/api/memory")) {
                Answer answer =
                        api.answer("GET", route, Map.of("path", List.of("tea")), InputStream.nullInputStream(), 0);
                assertThat(new String(answer.body(), UTF_8)).hasLineCount(1).contains("memory/domain/tea.md");
            }
        }
    }
}
