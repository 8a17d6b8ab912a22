package dev.satchel.commands.model;

import dev.satchel.base.Json;
import dev.satchel.testing.Machine;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A store of twenty memories, and a stand-in for the Anthropic API that knows one rule and one fact. */
abstract class WithModel {
    static final String RULE = "Run the tests before every push.";
    static final String TESTS = "The build broke because nobody ran the tests";
    static final String PORT = "Staging listens on port 8443";

    @TempDir
    Path world;

    Machine laptop;
    StandIn model;

    @BeforeEach
    void start() throws IOException {
        laptop = Machine.alone(world);
        model = new StandIn();
        model.serve(laptop, "anthropic");
        model.claims =
                request -> Stream.of(rule(RULE, request.quoting(TESTS), 0.9), fact(PORT + ".", request.quoting(PORT)))
                        .filter(claim -> !Json.asList(claim.get("evidence")).isEmpty())
                        .toList();
        laptop.write("memory/domain/build.md", "---\ntype: bugfix\n---\n" + TESTS + ".\n");
        laptop.write("memory/domain/staging.md", PORT + ".\n");
        for (int i = 0; i < 18; i++) {
            laptop.write("memory/domain/note-" + i + ".md", "Service number " + i + " keeps its logs for a week.\n");
        }
    }

    @AfterEach
    void stop() {
        model.close();
    }

    static Map<String, Object> rule(String text, List<Object> evidence, double confidence) {
        return StandIn.claim(
                text, evidence, "kind", "rule", "topic", "testing", "reason", "It broke.", "confidence", confidence);
    }

    static Map<String, Object> fact(String text, List<Object> evidence) {
        return StandIn.claim(text, evidence, "kind", "fact", "topic", "Servers", "reason", "", "confidence", 1);
    }
}
