package dev.satchel.commands.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.testing.Result;
import dev.satchel.testing.Tokens;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SendingTest extends WithModel {
    @Test
    void nothingIsSentUntilThisDeviceTurnsOnBothSwitchesForThisStore() throws IOException {
        laptop.variables.keySet().removeAll(List.of("SATCHEL_MODEL_ENABLED", "SATCHEL_MODEL_SEND"));
        String on = "{\"model.enabled\":true,\"model.send\":true}";
        laptop.write("satchel.json", "{\"format\":1,\"settings\":" + on + ",\"model\":" + on + "}");
        laptop.run("config", "model.send", "true", "--shared").exits(2);
        assertThat(laptop.run("distill").exits(1).err()).contains("model.enabled true", "model.send true");

        laptop.ok("config", "model.enabled", "on");
        laptop.run("distill").exits(1);
        laptop.ok("config", "model.enabled", "--unset");
        laptop.ok("config", "model.send", "true");
        laptop.run("distill").exits(1);
        assertThat(model.requests).isEmpty();

        laptop.ok("config", "model.enabled", "true");
        laptop.ok("distill");
        laptop.ok("init", laptop.home.resolve("work").toString(), "--name", "work");
        assertThat(laptop.run("distill", "--store", "work").exits(1).err()).contains("model.send true");
    }

    @Test
    void aDryRunShowsExactlyWhatWouldBeSentEvenWhileOff() {
        laptop.variables.remove("SATCHEL_MODEL_SEND");
        assertThat(laptop.ok("distill", "--dry-run").out()).contains(TESTS, "tokens in", "costing $0.0");
        Result preview = laptop.ok("distill", "--dry-run", "--json");
        assertThat(model.requests).isEmpty();
        assertThat(laptop.store.resolve("distilled")).doesNotExist();

        model.serve(laptop, "anthropic");
        laptop.ok("distill");
        assertThat(preview.each("requests", "text"))
                .containsExactly(model.requests.get(0).user());
    }

    @Test
    void secretsAndWhatIsEncryptedExcludedOrIgnoredNeverLeave() throws IOException {
        String token = Tokens.github(1);
        String password = "Kx9" + "vTq2Lm8Zr";
        laptop.ok("encrypt", "memory/domain/private");
        laptop.ok("config", "model.exclude", "user, Health");
        laptop.write("memory/domain/private/diary.md", "Walrus one.\n");
        laptop.write("memory/domain/me.md", "---\nmetadata:\n  type: health\n---\nWalrus two.\n");
        laptop.write("memory/domain/unclosed.md", "---\ntype: user\nWalrus three.\n");
        laptop.write("repos/shop/memory/MEMORY.md", "- [Me](me.md) — Walrus in short\n");
        laptop.write("memory/domain/.gitignore", "local.md\n");
        laptop.write("memory/domain/local.md", "Walrus four.\n");
        laptop.write("memory/domain/" + token + ".md", "Walrus five.\n");
        laptop.write("memory/domain/pasted.md", "Mine.\n<!-- satchel:start -->\nWalrus six.\n<!-- satchel:end -->\n");
        laptop.write(
                "memory/domain/ci.md",
                "CI uses " + token + ".\npassword: " + password + "\nType " + password + " twice.\n");

        Result result = laptop.ok("distill", "--json");

        assertThat(model.heard())
                .contains("CI uses [REDACTED:", "Mine.")
                .doesNotContain(token, password, "Walrus", "diary");
        assertThat(result.each("withheld", "path")).hasSize(5);
    }

    @Test
    void inputOverTheBudgetIsSplitAndOnlyTheChangedPartIsSentAgain() throws IOException {
        laptop.variables.put("SATCHEL_MODEL_BUDGET", "2000");
        List<String> lines = IntStream.range(0, 400)
                .mapToObj(i -> "배포 step " + i + " of the long runbook.")
                .toList();
        laptop.write("memory/domain/runbook.md", String.join("\n", lines));

        laptop.ok("distill");
        assertThat(model.heard()).contains(lines).contains(TESTS, PORT);
        assertThat(model.requests).allMatch(request -> request.user().length() < 2000 * 3 * 3 / 4);

        model.requests.clear();
        assertThat(laptop.ok("distill", "--json").json()).containsEntry("outcome", "unchanged");
        laptop.ok("undo");
        laptop.ok("distill");
        assertThat(model.requests).isEmpty();

        laptop.write("memory/domain/note-3.md", "Service number 3 keeps its logs for a year.\n");
        laptop.ok("distill");
        assertThat(model.requests).hasSize(1);
    }

    @Test
    void inputPastTheLimitIsRefusedBeforeAnythingIsSent() {
        laptop.variables.put("SATCHEL_MODEL_LIMIT", "100");
        assertThat(laptop.run("distill").exits(1).err()).contains("model.limit");
        laptop.variables.put("SATCHEL_MODEL_LIMIT", "lots");
        assertThat(laptop.run("distill").exits(2).err()).contains("model.limit must be");
        assertThat(model.requests).isEmpty();
    }

    @Test
    void anExcludedTypeIsKeptBackHoweverEitherIsWritten() throws IOException {
        laptop.ok("config", "model.exclude", "[\"user\", \"health\"]");
        List<String> types =
                List.of("type: [note, health]", "type:\n  - note\n  - User", "type: note\nmetadata:\n  type: 'user'");
        for (String type : types) {
            laptop.write("memory/domain/me-" + types.indexOf(type) + ".md", "---\n" + type + "\n---\nWalrus.\n");
        }

        assertThat(laptop.ok("distill", "--dry-run").out()).contains(TESTS).doesNotContain("Walrus");
    }

    @Test
    void aServerThatIsNamedGetsTheTextWithoutAProviderBeingChosen() {
        laptop.variables.remove("SATCHEL_MODEL_PROVIDER");
        laptop.variables.put(
                "SATCHEL_MODEL_COMMAND", world.resolve("no-program").toString());

        laptop.ok("distill");

        assertThat(model.requests.get(0).path()).isEqualTo("/v1/chat/completions");
    }
}
