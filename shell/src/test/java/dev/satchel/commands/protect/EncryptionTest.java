package dev.satchel.commands.protect;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.Test;

/** Encrypted folders. Every private text has "Quokka" in it, which the remote must never see. */
class EncryptionTest extends TwoDevices {
    private static final String TEXT = "---\ndescription: Quokka sightings\n---\nQuokka one.\n\nQuokka two.\n";
    private static final String MAGIC = "\0GITCRYPT\0";

    private void pushDiary() throws IOException {
        laptop.ok("encrypt", PRIVATE);
        laptop.write(DIARY, TEXT);
        laptop.ok("sync");
    }

    @Test
    void encryptedMemoriesMergeAndAreSearchedAndReachNoClearObject() throws IOException {
        pushDiary();
        desktop().ok("key", "import", exportKey());
        laptop.write(DIARY, TEXT.replace("one", "uno"));
        laptop.write("memory/MEMORY.md", "- [Diary](domain/private/diary.md) — Quokka, says an agent\n");
        laptop.ok("add", "private/keys", "--description", "Quokka keys", "--text", TOKEN);
        desktop().write(DIARY, TEXT.replace("two", "dos"));
        laptop.ok("sync");
        desktop().ok("sync");

        assertThat(desktop().read(DIARY)).isEqualTo(TEXT.replace("one", "uno").replace("two", "dos"));
        assertThat(desktop().ok("search", "uno", "--keyword", "--json").each("results", "path"))
                .containsExactly(DIARY);

        laptop.write(DIARY, TEXT.replace("one", "uno").replace("two", "zwei"));
        laptop.run("sync").exits(3);
        assertThat(laptop.read(DIARY)).contains("zwei", "uno", "dos", "CONFLICT");
        assertThat(pushed()).contains(MAGIC).doesNotContain("Quokka", PART);
    }

    @Test
    void whatWasCommittedButNotYetPushedGoesOutEncrypted() throws IOException {
        laptop.ok("add", "private/diary", "--text", TEXT);
        laptop.ok("encrypt", laptop.store.resolve(PRIVATE).toString());
        laptop.ok("add", "draft", "--description", "Quokka draft", "--text", "Quokka three.");
        laptop.ok("edit", "draft", "--append", "Quokka four.");
        laptop.ok("rename", "draft", "sketch");
        laptop.ok("rename", "sketch", "private/journal");

        laptop.ok("sync");

        assertThat(pushed()).doesNotContain("Quokka");
        assertThat(pushed(PRIVATE + "/journal.md")).startsWith(MAGIC);
    }

    @Test
    void theIndexLineOfAForgottenPrivateMemoryStaysHereToo() throws IOException {
        laptop.ok("add", "private/diary", "--text", TEXT);
        laptop.ok("encrypt", PRIVATE);
        laptop.ok("forget", "diary", "--yes");

        laptop.ok("sync");

        assertThat(pushed()).doesNotContain("Quokka");
    }

    @Test
    void encryptSaysWhatItCannotHide() throws IOException {
        laptop.write(DIARY, TEXT);
        laptop.ok("sync");

        assertThat(laptop.ok("encrypt", PRIVATE).all()).contains("names and sizes", "history already has 1 file");
        assertThat(laptop.ok("encrypt", "private").err()).contains("private did not exist");
        laptop.run("encrypt", "../elsewhere").exits(2);
        laptop.ok("sync");

        assertThat(pushed(DIARY)).startsWith(MAGIC);
        assertThat(pushed("memory/MEMORY.md")).doesNotContain("Quokka");
    }

    @Test
    void aMemoryMovedOutOfTheFolderStaysEncrypted() throws IOException {
        pushDiary();
        desktop().ok("key", "import", exportKey());
        desktop().write(DIARY, TEXT + "\nQuokka three.\n");

        assertThat(laptop.ok("archive", "diary").err()).contains("stays encrypted");
        laptop.ok("sync");
        desktop().ok("sync");

        assertThat(desktop().read("memory/archive/private/diary.md")).isEqualTo(TEXT + "\nQuokka three.\n");
        assertThat(pushed()).doesNotContain("Quokka");
    }

    @Test
    void ciphertextThatAPullMovesToAClearFolderIsNotOpenedThere() throws IOException {
        pushDiary();
        Files.move(desktop().store.resolve(DIARY), desktop().store.resolve(CI));
        desktop().ok("sync");

        assertThat(laptop.ok("sync").err()).contains(CI, "encrypted folder");
        laptop.ok("sync");
        assertThat(pushed()).doesNotContain("Quokka");

        Files.move(laptop.store.resolve(CI), laptop.write(DIARY, ""), StandardCopyOption.REPLACE_EXISTING);
        laptop.ok("key", "import", exportKey());
        assertThat(laptop.read(DIARY)).isEqualTo(TEXT);
    }

    @Test
    void aDeviceWithoutTheKeySyncsAllElseAndDamagesNothing() throws IOException {
        pushDiary();
        String ciphertext = pushed(DIARY);
        assertThat(desktop().run("show", "diary").exits(1).err()).contains("key import");
        desktop().run("edit", "diary", "--append", "x").exits(1);
        desktop().run("encrypt", "notes").exits(1);
        desktop().run("add", "private/new", "--text", "Quokka three.").exits(3);
        Files.writeString(desktop().store.resolve(DIARY), "Quokka appended.\n", StandardOpenOption.APPEND);
        desktop().write(CI, "Goes out.\n");

        assertThat(desktop().run("sync", "--json").exits(3).each("held", "path"))
                .containsExactly(DIARY, PRIVATE + "/new.md");

        assertThat(pushed(DIARY)).isEqualTo(ciphertext);
        assertThat(pushed()).contains("Goes out.").doesNotContain("Quokka");

        desktop().ok("key", "import", exportKey());
        desktop().ok("sync");
        laptop.ok("sync");
        assertThat(laptop.read(DIARY)).isEqualTo(TEXT + "Quokka appended.\n");
        assertThat(laptop.read(PRIVATE + "/new.md")).contains("Quokka three.");
    }

    @Test
    void anEditMadeWithoutTheKeyWhileTheFolderWasEncryptedIsKept() throws IOException {
        laptop.write(DIARY, "One.\n");
        laptop.ok("sync");
        desktop().ok("edit", "diary", "--append", "Quokka.");
        laptop.ok("encrypt", PRIVATE);
        laptop.ok("sync");

        desktop().run("sync").exits(3);
        desktop().ok("key", "import", exportKey());
        desktop().run("sync");
        laptop.run("sync");

        assertThat(laptop.ok("search", "quokka", "--keyword", "--json").each("results", "path"))
                .singleElement()
                .asString()
                .startsWith(PRIVATE);
        assertThat(pushed()).doesNotContain("Quokka");
    }

    @Test
    void patternsAreReadAsGitReadsThem() throws IOException {
        laptop.ok("encrypt", "memory/domain/my [own] things");
        laptop.write(".gitattributes", laptop.read(".gitattributes") + """
                "memory/\\353\\260\\260\\355\\217\\254 x/**" filter=git-crypt
                *.diary sealed
                [attr]sealed filter=git-crypt diff=git-crypt
                """);
        laptop.write("notes/.gitattributes", "*.txt sealed\n");
        for (String path :
                new String[] {"memory/domain/my [own] things/a/b.md", "memory/배포 x/a.md", "a.diary", "notes/a/b.txt"}) {
            laptop.write(path, TEXT);
            assertThat(laptop.git("check-attr", "filter", path).out()).endsWith("git-crypt\n");
        }

        laptop.write("memory/domain/My [Own] Things/as-windows-spells-it.md", TEXT);

        laptop.ok("sync");

        assertThat(pushed()).contains("b.txt").doesNotContain("Quokka");
    }

    @Test
    void anUnknownFilterIsARefusalEvenForAPlainGitCommit() throws IOException {
        laptop.write(".gitattributes", laptop.read(".gitattributes") + PRIVATE + "/** filter=transcrypt\n");
        laptop.write(DIARY, TEXT);
        assertThat(laptop.run("sync").exits(3).err()).contains(DIARY, "`transcrypt`");
        commit("Git has no such filter either, and says nothing");

        laptop.run("sync").exits(3);

        assertThat(pushed()).doesNotContain("Quokka");
    }
}
