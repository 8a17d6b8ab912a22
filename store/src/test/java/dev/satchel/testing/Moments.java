package dev.satchel.testing;

import dev.satchel.base.Progress;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Makes something happen at an exact moment of a sync. */
public final class Moments {
    private Moments() {}

    /** What happens. */
    public interface Event {
        void happen() throws IOException;
    }

    /** As the stage with this label first begins, such as "Fetching", "Receiving" or "Pushing". */
    public static Progress before(String stage, Event event) {
        return new Progress() {
            private boolean done;

            @Override
            public void begin(String label, long total) {
                if (label.equals(stage) && !done) {
                    done = true;
                    try {
                        event.happen();
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                }
            }
        };
    }

    /** At one of the moments between two writes, counted from 0. */
    public static Progress atCheckpoint(int number, Event event) {
        return new Progress() {
            private int passed;

            @Override
            public void checkpoint() throws IOException {
                if (passed++ == number) {
                    event.happen();
                }
            }
        };
    }

    /** The disk is full at that moment. */
    public static Progress failingAt(int checkpoint) {
        return atCheckpoint(checkpoint, () -> {
            throw new DiskFull();
        });
    }

    /** An injected failure, which a test can tell from a real one. */
    public static final class DiskFull extends IOException {
        private static final long serialVersionUID = 1L;

        DiskFull() {
            super("No space left on device");
        }
    }
}
