package dev.satchel.commands.protect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.files.PrivateFiles;
import dev.satchel.testing.Machine;
import dev.satchel.testing.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Plain git, calling the launcher as its pre-push hook and as its filter. Each call starts a JVM, so they are few. */
class PlainGitIT extends TwoDevices {

    private void hook(Path file, String body) throws IOException {
        Files.createDirectories(file.getParent());
        Files.deleteIfExists(file);
        PrivateFiles.restrictExecutable(Files.writeString(file, "#!/bin/sh\n" + body + "\n"));
    }

    private String hooksThatRan() throws IOException {
        Path log = laptop.home.resolve("ran");
        String ran = Files.readString(log);
        Files.delete(log);
        return ran;
    }

    @Test
    void gitPushIsStoppedForEveryKindOfRefThatHoldsASecret() throws IOException {
        laptop.git("tag", "-a", "by-message", "-m", "Use " + TOKEN).exits(0);
        laptop.git("-c", "user.name=" + TOKEN, "tag", "-a", "by-tagger", "-m", "Fine")
                .exits(0);
        laptop.git("branch", "named-" + TOKEN).exits(0);
        laptop.git("switch", "-qc", "side").exits(0);
        laptop.write(CI, TOKEN);
        commit("Add it");
        laptop.git("tag", "of-a-blob", "HEAD:" + CI).exits(0);
        laptop.write(CI, "Gone.\n");
        commit("Take it out");

        Result push = laptop.git("push", "--mirror", "origin").exits(1);

        assertThat(push.err())
                .contains("Satchel stopped", CI, "by-message", "by-tagger", "of-a-blob", "refs/heads/named-")
                .doesNotContain(PART);
        assertThat(pushed()).doesNotContain(PART);
    }

    @Test
    void aLinkedWorkTreeIsGuardedAndCanPushWhatIsClean() throws IOException {
        String tree = world.resolve("linked").toString();
        laptop.git("worktree", "add", "-q", "-b", "side", tree).exits(0);
        laptop.git("-C", tree, "commit", "--allow-empty", "-qm", "Goes out").exits(0);
        laptop.git("-C", tree, "push", "-q", "origin", "side").exits(0);
        laptop.git("-C", tree, "commit", "--allow-empty", "-qm", TOKEN).exits(0);

        assertThat(laptop.git("-C", tree, "push", "origin", "side").exits(1).err())
                .contains("Satchel stopped");
        assertThat(pushed()).contains("Goes out");
    }

    @Test
    void everyHookThatWasThereGoesOnRunningAndCanRefuse() throws IOException {
        Path hook = laptop.store.resolve(".git/hooks/pre-push");
        hook(hook, "echo first $1 $(wc -l) >>\"$HOME/ran\"");
        laptop.ok("sync");
        hook(hook, "echo second >>\"$HOME/ran\"; test ! -e \"$HOME/refuse\"");
        laptop.write(CI, "One.\n");
        laptop.ok("sync");
        assertThat(hooksThatRan()).isEqualTo("first origin 1\nsecond\n");

        Files.createFile(laptop.home.resolve("refuse"));
        laptop.write(CI, "Two.\n");
        assertThat(laptop.run("sync").exit()).isNotZero();
        assertThat(pushed(CI)).isEqualTo("One.\n");
    }

    @Test
    void aSharedHooksFolderNeitherHidesTheGateNorLosesItsHooks() throws IOException {
        // Shared hooks commonly call the repository's own. The count ends a loop, should there be one.
        hook(
                laptop.home.resolve("hooks/pre-push"),
                "echo push >>\"$HOME/ran\"; [ $(wc -l <\"$HOME/ran\") -gt 3 ] || exec .git/hooks/pre-push \"$@\"");
        hook(laptop.home.resolve("hooks/pre-commit"), "echo commit >>\"$HOME/ran\"");
        laptop.git("config", "--global", "core.hooksPath", "~/hooks").exits(0);
        laptop.write(CI, "One.\n");
        laptop.ok("sync");
        assertThat(hooksThatRan()).isEqualTo("push\n");

        commit(TOKEN);
        assertThat(laptop.git("push").exits(1).err()).contains("Satchel stopped");
        assertThat(hooksThatRan()).isEqualTo("commit\n");
    }

    @Test
    void gitCannotCommitAnEncryptedMemoryInClearWithTheKeyOrWithout() throws IOException {
        Machine keyless = desktop();
        laptop.ok("sync");
        laptop.ok("encrypt", PRIVATE);
        laptop.write(DIARY, "Quokka.\n");
        laptop.git("add", DIARY).exits(0);
        assertThat(laptop.allObjects(laptop.store)).contains("\0GITCRYPT\0").doesNotContain("Quokka");
        Files.delete(laptop.store.resolve(DIARY));
        laptop.git("checkout", "--", DIARY).exits(0);
        assertThat(laptop.read(DIARY)).isEqualTo("Quokka.\n");

        // The rule arrives by plain git, so Satchel has not seen it on that device.
        pushUnguarded("main");
        keyless.git("pull", "-q", "--ff-only").exits(0);
        keyless.write(DIARY, "Quokka.\n");
        assertThat(keyless.git("add", DIARY).exits(128).err()).contains("key import");
        assertThat(keyless.allObjects(keyless.store)).doesNotContain("Quokka");
    }

    @Test
    void gitSeesNoChangeAfterAKeyIsImported() throws IOException {
        laptop.ok("encrypt", PRIVATE);
        laptop.write(DIARY, "Quokka.\n");
        laptop.ok("sync");
        age(desktop().store.resolve(DIARY));
        desktop().ok("sync");

        desktop().ok("key", "import", exportKey());

        assertThat(desktop().git("status", "--porcelain").exits(0).out()).isEmpty();
    }

    @Test
    void gitCryptOpensWhatSatchelEncryptsAndTheOtherWayRound() throws IOException {
        Machine.needs("git-crypt");
        laptop.ok("encrypt", PRIVATE);
        laptop.write(DIARY, "Quokka one.\n");
        laptop.ok("sync");
        Machine plain = new Machine(world, "plain");
        plain.process("", "git", "clone", "-q", Machine.remote(world).toString(), "store")
                .exits(0);

        plain.git("crypt", "unlock", exportKey()).exits(0);
        assertThat(plain.read(DIARY)).isEqualTo("Quokka one.\n");

        plain.git("crypt", "init", "-k", "team").exits(0);
        plain.git("crypt", "export-key", "-k", "team", world.resolve("team.key").toString())
                .exits(0);
        plain.write(".gitattributes", plain.read(".gitattributes") + CI + " filter=git-crypt-team\n");
        plain.write(CI, "Quokka two.\n");
        plain.write(DIARY, "Quokka three.\n".repeat(1000));
        plain.git("add", "-A").exits(0);
        plain.git("commit", "-qm", "With git-crypt").exits(0);
        plain.git("push", "-q").exits(0);
        laptop.ok("sync");
        laptop.ok("key", "import", world.resolve("team.key").toString());

        assertThat(laptop.read(DIARY)).isEqualTo(plain.read(DIARY));
        assertThat(laptop.read(CI)).isEqualTo("Quokka two.\n");
        assertThat(pushed()).doesNotContain("Quokka");
    }
}
