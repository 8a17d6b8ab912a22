package dev.satchel.commands.protect;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What protects more takes effect with a pull; what protects less waits for {@code approve}. */
class ApprovalTest extends TwoDevices {
    private static final String RULE = """
            {"format": 1, "gate": {"rules": [{"id": "badge", "pattern": "badge-[0-9]{6}"}]}}""";
    private static final String BADGE = "badge-204817";

    @Test
    void aPulledRuleAlsoStopsWhatWasCommittedBeforeItArrived() throws IOException {
        desktop().write("satchel.json", RULE);
        desktop().ok("sync");
        laptop.ok("add", "door", "--text", "Show " + BADGE);

        laptop.run("sync").exits(3);

        assertThat(pushed()).doesNotContain(BADGE);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{\"format\": 1}",
                "{\"format\": 1, \"gate\": {\"rules\": [{\"id\": \"badge\", \"pattern\": \"badge-[0-9]{9}\"}]}}",
                "{\"format\": "
            })
    void aRuleThatAPullTakesAwayHoldsUntilApproved(String weaker) throws IOException {
        laptop.write("satchel.json", RULE);
        laptop.ok("sync");
        desktop().write("satchel.json", weaker);
        desktop().run("sync").exits(3);
        assertThat(laptop.run("sync").exits(3).err()).contains("`badge`", "satchel approve");

        laptop.run("add", "door", "--text", "Show " + BADGE).exits(3);
        laptop.run("approve").exits(3);
        laptop.run("sync").exits(3);
        assertThat(pushed()).doesNotContain(BADGE);

        laptop.ok("approve", "--yes");
        laptop.ok("sync");
        assertThat(pushed()).contains(BADGE);
    }

    @ParameterizedTest
    @ValueSource(strings = {".gitattributes", PRIVATE + "/.gitattributes"})
    void encryptionThatAPullSwitchesOffHoldsUntilApproved(String attributes) throws IOException {
        laptop.ok("encrypt", PRIVATE);
        laptop.write(DIARY, "Quokka one.\n");
        laptop.ok("sync");
        desktop().write(attributes, "* -filter\n");
        desktop().run("sync").exits(3);

        assertThat(laptop.run("sync").exits(3).err()).contains("Encryption of", "satchel approve");
        laptop.write(DIARY, "Quokka two.\n");
        laptop.write(PRIVATE + "/new.md", "Quokka three.\n");
        laptop.run("sync").exits(3);
        assertThat(pushed()).doesNotContain("Quokka");

        laptop.ok("approve", "--yes");
        laptop.ok("sync");
        assertThat(pushed(DIARY)).isEqualTo("Quokka two.\n");
    }

    @Test
    void encryptionEndsOnEachDeviceOnlyWhenItApproves() throws IOException {
        String before = laptop.read(".gitattributes");
        laptop.ok("encrypt", PRIVATE);
        laptop.write(DIARY, "One.\n");
        laptop.ok("sync");
        desktop().ok("key", "import", exportKey());
        laptop.write(".gitattributes", before);
        laptop.ok("approve", "--yes");
        laptop.ok("sync");
        assertThat(pushed(DIARY)).isEqualTo("One.\n");

        desktop().write(DIARY, "One.\nTwo.\n");
        desktop().run("sync").exits(3);
        assertThat(pushed()).doesNotContain("Two.");
        assertThat(laptop.ok("sync").err()).contains(DIARY, "cannot be opened");

        desktop().ok("approve", "--yes");
        desktop().ok("sync");
        laptop.ok("sync");
        assertThat(laptop.read(DIARY)).isEqualTo("One.\nTwo.\n");
    }

    @Test
    void anExceptionThatTheStoreDropsEndsAtOnce() throws IOException {
        String rule = PRIVATE + "/** filter=git-crypt\n";
        laptop.ok("encrypt", PRIVATE);
        laptop.write(".gitattributes", rule + DIARY + " !filter\n");
        laptop.ok("approve", "--yes");
        laptop.write(".gitattributes", rule);
        laptop.write(DIARY, "Quokka.\n");

        laptop.ok("sync");

        assertThat(pushed()).doesNotContain("Quokka");
    }

    @Test
    void aPulledFileDoesNotTakeAnIgnoredNamesakeOut() throws IOException {
        laptop.write(".git/info/exclude", "notes/mine.md\n");
        laptop.write("notes/mine.md", "Quokka.\n");
        desktop().write("notes/mine.md", "From the desktop.\n");
        desktop().ok("sync");

        laptop.run("sync").exits(3);
        laptop.run("sync").exits(3);

        assertThat(laptop.read("notes/mine.md")).contains("Quokka.");
        assertThat(pushed()).doesNotContain("Quokka");
    }

    @Test
    void filesThatAPullTakesOutOfGitignoreStayHereUntilApproved() throws IOException {
        laptop.write(".gitignore", "scratch/\n");
        laptop.write("scratch/salary.md", "Quokka.\n");
        laptop.write(".env", "COLOUR=wombat\n");
        laptop.ok("sync");
        desktop().write(".gitignore", "!.env\n");
        desktop().ok("sync");

        assertThat(laptop.run("sync").exits(3).err()).contains("scratch/salary.md", "satchel approve");
        laptop.run("sync").exits(3);
        assertThat(pushed()).doesNotContain("Quokka");

        laptop.ok("approve", "--yes");
        laptop.ok("sync");
        assertThat(pushed()).contains("Quokka").doesNotContain("wombat");
    }
}
