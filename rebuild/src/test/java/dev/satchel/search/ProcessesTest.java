package dev.satchel.search;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.base.Progress;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class ProcessesTest extends StoreFixture {
    private static final int NOTES = 9;

    @Test
    void processesThatWriteAndRebuildAtOnceEachFindTheirOwnNotes() throws Exception {
        List<Process> processes = new ArrayList<>();
        for (String user : List.of("ann", "bob", "cyd")) {
            processes.add(java(Writer.class, user).start());
        }

        for (Process process : processes) {
            assertThat(new String(process.getInputStream().readAllBytes(), UTF_8))
                    .endsWith("done");
        }
        assertThat(index.update(Progress.NONE).indexed()).isEqualTo(3 * NOTES);
    }

    @Test
    void aProcessThatDiesWhileIndexingLeavesNoLockAndNoGap() throws Exception {
        writeSettled("first", "needle");
        index.update(Progress.NONE);
        for (int i = 0; i < 600; i++) {
            writeSettled("n" + i, "hay number" + i);
        }

        assertThat(java(Crasher.class).start().waitFor()).isEqualTo(9);

        assertThat(index.update(Progress.NONE)).isEqualTo(new IndexReport(601, 600, 0, 0, List.of()));
        assertThat(found("needle OR \"number599\"")).containsExactlyInAnyOrder("first", "n599");
    }

    /** Writes notes under the name it is given, and looks for them after each. */
    static final class Writer extends StoreFixture {
        public static void main(String[] args) throws IOException {
            Writer user = new Writer();
            user.home = Path.of(args[0]);
            user.openStore();
            for (int i = 1; i <= NOTES; i++) {
                user.write(args[1] + "/n" + i, "text");
                user.index.rebuild(i % 3 == 0, false, Progress.NONE);
                SearchResults results = user.search(args[1]);
                if (results.hits().size() != i || !results.notes().isEmpty()) {
                    throw new AssertionError("After " + i + " notes: " + results);
                }
            }
            System.out.print("done");
        }
    }

    /** Stops dead halfway through an update, with the lock held. */
    static final class Crasher extends StoreFixture {
        public static void main(String[] args) throws IOException {
            Crasher user = new Crasher();
            user.home = Path.of(args[0]);
            user.openStore();
            AtomicInteger steps = new AtomicInteger();
            user.index.update(new Progress() {
                @Override
                public void step() {
                    if (steps.incrementAndGet() == 300) {
                        Runtime.getRuntime().halt(9);
                    }
                }
            });
        }
    }
}
