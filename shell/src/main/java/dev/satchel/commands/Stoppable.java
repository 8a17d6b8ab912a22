package dev.satchel.commands;

import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;

/** Progress that shows nothing, and that another thread can cancel. */
public final class Stoppable implements Progress {
    private volatile boolean stopped;

    public void stop() {
        stopped = true;
    }

    @Override
    public void begin(String label, long total) {
        pulse();
    }

    @Override
    public void step() {
        pulse();
    }

    @Override
    public void pulse() {
        if (stopped) {
            throw SatchelException.cancelled();
        }
    }
}
