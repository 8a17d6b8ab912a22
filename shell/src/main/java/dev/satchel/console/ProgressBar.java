package dev.satchel.console;

import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import java.time.Duration;
import java.util.function.BooleanSupplier;

/** Shows long work on a terminal's standard error, and passes a cancellation on to it. Short work shows nothing. */
public final class ProgressBar implements Progress {
    private static final long QUIET_NANOS = Duration.ofMillis(400).toNanos();
    private static final long REDRAW_NANOS = Duration.ofMillis(100).toNanos();
    private static final int WIDTH = 24;
    private static final String SPINNER = "|/-\\";

    private final Console console;
    private final BooleanSupplier cancelled;
    private String label = "";
    private long total;
    private long done;
    private long nextDraw = System.nanoTime() + QUIET_NANOS;
    private int frame;

    public ProgressBar(Console console, BooleanSupplier cancelled) {
        this.console = console;
        this.cancelled = cancelled;
    }

    @Override
    public synchronized void begin(String label, long total) {
        this.label = label;
        this.total = total;
        done = 0;
        pulse();
    }

    @Override
    public synchronized void step() {
        done++;
        pulse();
    }

    @Override
    public synchronized void pulse() {
        if (cancelled.getAsBoolean()) {
            throw SatchelException.cancelled();
        }
        if (console.screen().errors() && !label.isEmpty() && System.nanoTime() - nextDraw >= 0) {
            nextDraw = System.nanoTime() + REDRAW_NANOS;
            console.showStatus(label + " " + (total > 0 ? bar() : SPINNER.charAt(frame++ % SPINNER.length())));
        }
    }

    @Override
    public synchronized void end() {
        label = "";
        console.clearStatus();
    }

    private String bar() {
        long shown = Math.min(done, total);
        int filled = (int) (WIDTH * shown / total);
        return "[" + "█".repeat(filled) + "░".repeat(WIDTH - filled) + "] " + shown + "/" + total;
    }
}
