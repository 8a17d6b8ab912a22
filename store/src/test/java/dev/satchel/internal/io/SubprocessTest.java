package dev.satchel.internal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.files.PrivateFiles;
import dev.satchel.internal.io.Subprocess.End;
import dev.satchel.internal.io.Subprocess.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class SubprocessTest {
    private static final Duration AMPLE = Duration.ofMinutes(2);
    private static final Duration SHORT = Duration.ofMillis(100);

    @Test
    void aProgramGetsOnlyTheGivenVariables() throws IOException {
        Subprocess env = new Subprocess(List.of("env"), Map.of("A", "1", "B", "2"));
        assertThat(env.without("B").with("C", "3").run(AMPLE).out().lines()).containsExactlyInAnyOrder("A=1", "C=3");
    }

    @Test
    void inputAndOutputLargerThanAPipeKeepEveryByte() throws IOException {
        byte[] input = new byte[3 << 20];
        new Random(1).nextBytes(input);
        Result result = shell("cat; echo oops >&2; exit 3").reading(input).run(AMPLE);
        assertThat(result.outBytes()).isEqualTo(input);
        assertThat(result.err()).isEqualTo("oops\n");
        assertThat(result.exit()).isEqualTo(3);
    }

    @Test
    void aProgramThatNeverReadsOrEndsIsStoppedAtEitherKindOfDeadline() throws IOException {
        assertThat(shell("sleep 600").reading(new byte[1 << 20]).run(SHORT).end())
                .isEqualTo(End.TIMED_OUT);
        assertThat(shell("sleep 600")
                        .run(Deadline.afterSilence(SHORT, Progress.NONE))
                        .end())
                .isEqualTo(End.TIMED_OUT);
    }

    @Test
    void endlessOutputStopsTheProgram() throws IOException {
        assertThat(shell("yes").run(AMPLE).end()).isEqualTo(End.TOO_MUCH_OUTPUT);
    }

    @Test
    void underASilenceLimitOnlyTheEndOfLongOutputIsKept() throws IOException {
        Result result = shell("head -c 9500000 /dev/zero; echo end").run(Deadline.afterSilence(AMPLE, Progress.NONE));
        assertThat(result.exit()).isZero();
        assertThat(result.outBytes().length).isLessThan(2 << 20);
        assertThat(result.out().endsWith("end\n")).isTrue();
    }

    @Test
    void aChildThatKeepsTheOutputOpenDoesNotHoldTheCaller() throws IOException {
        Result result = shell("sleep 600 & echo $!").run(AMPLE);
        ProcessHandle child =
                ProcessHandle.of(Long.parseLong(result.out().strip())).orElseThrow();
        assertThat(child.destroy()).isTrue();
        assertThat(result.exit()).isZero();
    }

    @Test
    void cancellingKillsAProgramThatIgnoresTheSignal(@TempDir Path folder) throws IOException {
        Progress cancelling = new Progress() {
            @Override
            public void pulse() {
                if (Files.exists(folder.resolve("ready"))) {
                    throw SatchelException.cancelled();
                }
            }
        };
        Subprocess stubborn = shell("trap '' TERM; sleep 3600 & echo $$ $! >pids; : >ready; wait")
                .in(folder);
        assertThatThrownBy(() -> stubborn.run(Deadline.after(AMPLE, cancelling)))
                .hasMessage("Cancelled.");
        for (String pid : Files.readString(folder.resolve("pids")).strip().split(" ", -1)) {
            // An orphan that nobody has reaped yet still has its id, but no command.
            assertThat(Deadline.after(AMPLE, Progress.NONE).await((time, unit) -> {
                        unit.sleep(time);
                        return ProcessHandle.of(Long.parseLong(pid))
                                .flatMap(process -> process.info().command())
                                .isEmpty();
                    }))
                    .isTrue();
        }
    }

    @Test
    void onlyExecutableFilesInAbsoluteFoldersAreFound(@TempDir Path folder) throws IOException {
        Files.createFile(folder.resolve("text"));
        PrivateFiles.restrictExecutable(Files.createFile(folder.resolve("tool")));
        assertThat(Subprocess.find(":" + folder, List.of("text", "tool"))).contains(folder.resolve("tool"));
        String relative = Path.of("").toAbsolutePath().relativize(folder).toString();
        assertThat(Subprocess.find(relative, List.of("tool"))).isEmpty();
    }

    private static Subprocess shell(String script) {
        return new Subprocess(List.of("/bin/sh", "-c", script), Map.of("PATH", "/usr/bin:/bin"));
    }
}
