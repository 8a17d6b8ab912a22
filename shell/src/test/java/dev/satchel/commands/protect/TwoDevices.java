package dev.satchel.commands.protect;

import dev.satchel.testing.Machine;
import dev.satchel.testing.Tokens;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** A laptop, its remote, and a desktop that joins when a test first asks for it. */
@Execution(ExecutionMode.CONCURRENT)
abstract class TwoDevices {
    static final String TOKEN = Tokens.github(4);
    /** Enough of the token to show that even a part of it got out. */
    static final String PART = TOKEN.substring(4, 14);

    static final String CI = "memory/domain/ci.md";
    static final String PRIVATE = "memory/domain/private";
    static final String DIARY = PRIVATE + "/diary.md";

    @TempDir
    Path world;

    Machine laptop;
    private Machine desktop;

    @BeforeEach
    void joinTheLaptop() throws IOException {
        laptop = Machine.joined(world, "laptop");
    }

    Machine desktop() throws IOException {
        if (desktop == null) {
            desktop = Machine.joined(world, "desktop");
        }
        return desktop;
    }

    /** Every object that the remote has. */
    String pushed() throws IOException {
        return laptop.allObjects(Machine.remote(world));
    }

    /** A file as the remote's tip has it. */
    String pushed(String path) throws IOException {
        return laptop.process("", "git", "-C", Machine.remote(world).toString(), "show", "main:" + path)
                .exits(0)
                .out();
    }

    void commit(String message) throws IOException {
        laptop.git("add", "-A").exits(0);
        laptop.git("commit", "--allow-empty", "-qm", message).exits(0);
    }

    /** Pushes as a clone with no Satchel would: past the hook. */
    void pushUnguarded(String ref) throws IOException {
        laptop.git("push", "-q", "--no-verify", "origin", ref).exits(0);
    }

    /** Makes a file old enough for git's index to vouch for it, as most files are. */
    static void age(Path file) throws IOException {
        Files.setLastModifiedTime(file, FileTime.from(Instant.now().minusSeconds(60)));
    }

    String exportKey() {
        String file = world.resolve("store.key").toString();
        laptop.ok("key", "export", file);
        return file;
    }
}
