package dev.satchel.commands.protect;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.base.Json;
import dev.satchel.testing.Machine;
import dev.satchel.testing.Result;
import dev.satchel.testing.Tokens;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** {@code scan}, {@code redact} and {@code allow}. */
class RemediesTest extends TwoDevices {

    @Test
    void redactChangesOnlyTheValueAndCanBeUndone() throws IOException {
        byte[] original = ("배포\r\nUse " + TOKEN + " here.\r\n").getBytes(UTF_16);
        Path file = laptop.write(CI, original);

        laptop.ok("redact", "ci");
        assertThat(file).hasBinaryContent("배포\r\nUse [REDACTED:github-token] here.\r\n".getBytes(UTF_16));
        laptop.ok("sync");

        laptop.run("undo").exits(3);
        assertThat(file).hasBinaryContent(original);
        assertThat(laptop.run("sync", "--json").exits(3).each("held", "path")).containsExactly(CI);
    }

    @Test
    void redactAlsoTakesARepeatOfThePasswordThatHasNoLabel() throws IOException {
        String password = TOKEN.substring(8, 20) + "7!";
        laptop.write(CI, "password: " + password + "\n\nType " + password + " at the prompt.\n");

        laptop.ok("redact");

        assertThat(laptop.read(CI)).contains(" at the prompt.").doesNotContain(password);
    }

    @Test
    void filesThatNeverLeaveInClearAreScannedOnlyWhenNamed() throws IOException {
        laptop.ok("encrypt", PRIVATE);
        laptop.write(DIARY, TOKEN);
        laptop.write(".gitignore", "scratch/\n");
        laptop.write("scratch/keys.md", TOKEN);

        laptop.ok("scan");
        laptop.ok("redact");

        assertThat(laptop.read("scratch/keys.md")).isEqualTo(TOKEN);
        assertThat(laptop.run("scan", PRIVATE, "--json").exits(3).each("findings", "path"))
                .containsExactly(DIARY);
    }

    @Test
    void allowAdmitsOneFindingByAnIdThatMeansNothingElsewhere() throws IOException {
        String other = Tokens.github(5);
        laptop.write(CI, "Use " + TOKEN + " here.\n");
        desktop().write(CI, laptop.read(CI));
        String id = laptop.run("scan", "--json").each("findings", "id").get(0);
        assertThat(desktop().run("scan", "--json").each("findings", "id"))
                .hasSize(1)
                .doesNotContain(id);
        desktop().run("allow", id).exits(1);

        laptop.ok("allow", id.substring(0, 4));
        laptop.ok("sync");
        assertThat(pushed(CI)).contains(TOKEN);
        assertThat(pushed("memory/MEMORY.md")).doesNotContain(PART);
        assertThat(laptop.ok("show", "ci").out()).doesNotContain(PART);
        assertThat(laptop.read(".git/satchel/state.json")).doesNotContain(PART);

        laptop.write(CI, "Use " + TOKEN + " here, and " + other + " there.\n");
        laptop.write("memory/domain/copy.md", TOKEN);
        assertThat(laptop.run("sync", "--json").exits(3).each("held", "path"))
                .containsExactly(CI, "memory/domain/copy.md");
        laptop.run("allow", "", "--remove").exits(1);
        laptop.ok("allow", id, "--remove");
        assertThat(laptop.run("scan", "--json").each("findings", "id")).contains(id);
    }

    @Test
    void historyTellsWhatWasPushedOnAnyBranchFromWhatIsOnlyHere() throws IOException {
        laptop.write(CI, TOKEN);
        commit("Add it");
        laptop.write(CI, "Gone.\n");
        commit("Take it out");
        pushUnguarded("main");
        laptop.git("switch", "-qc", "side").exits(0);
        commit("Try " + Tokens.github(5));
        pushUnguarded("side");
        laptop.git("switch", "-q", "main").exits(0);
        laptop.write("notes/shared.md", Tokens.github(6));
        commit("Not pushed");

        assertThat(laptop.run("scan", "--history").exits(3).out().lines())
                .hasSize(4)
                .anyMatch(line -> line.startsWith(CI) && line.endsWith("rotate it."))
                .anyMatch(line -> line.startsWith("(commit message)") && line.endsWith("rotate it."))
                .anyMatch(line -> line.contains("Try [REDACTED:github-token]"))
                .anyMatch(line -> line.startsWith("notes/shared.md") && line.endsWith("not left this device."));
    }

    @Test
    void anyFolderCanBeScannedWithoutAStoreAndReportedAsSarif() throws IOException {
        Machine bare = new Machine(world, "bare");
        Path folder = Files.createDirectories(bare.home.resolve("my notes/a b"));
        Files.writeString(folder.resolve(".env"), "# CI\nGH=" + TOKEN + "\n");
        Files.writeString(folder.resolve(TOKEN + ".txt"), "Named badly.\n");

        Result scan =
                bare.run("scan", "my notes", "--sarif", "out.sarif", "--json").exits(3);

        assertThat(scan.each("findings", "line")).containsExactly("2", "0");
        String sarif = Files.readString(bare.home.resolve("out.sarif"));
        assertThat(sarif).doesNotContain(PART);
        Map<String, Object> log = Json.parseObject(sarif, "SARIF");
        assertThat(log).containsEntry("version", "2.1.0");
        assertThat(Json.line(log).replace(" ", ""))
                .contains("\"rules\":[{\"id\":\"github-token\"", "\"ruleId\":\"github-token\"")
                .contains("\"uri\":\"a%20b/.env\"},\"region\":{\"startLine\":2,\"startColumn\":4}");
        assertThat(bare.run("scan", "nowhere").exits(1).err()).contains("does not exist");
    }
}
