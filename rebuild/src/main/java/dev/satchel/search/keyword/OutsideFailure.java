package dev.satchel.search.keyword;

import dev.satchel.base.Progress;
import java.io.IOException;

/** Carries a failure of the store or of the caller past the code that takes any failure for a damaged index. */
final class OutsideFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final Exception failure;

    OutsideFailure(Exception failure) {
        super(failure);
        this.failure = failure;
    }

    /** A progress whose cancellation is an outside failure. */
    static Progress guarding(Progress progress) {
        return new Progress() {
            @Override
            public void begin(String label, long total) {
                guard(() -> progress.begin(label, total));
            }

            @Override
            public void step() {
                guard(progress::step);
            }

            @Override
            public void pulse() {
                guard(progress::pulse);
            }

            @Override
            public void end() {
                guard(progress::end);
            }
        };
    }

    /** The original failure, thrown if it is checked. */
    RuntimeException unwrap() throws IOException {
        if (failure instanceof IOException checked) {
            throw checked;
        }
        return (RuntimeException) failure;
    }

    private static void guard(Runnable call) {
        try {
            call.run();
        } catch (RuntimeException e) {
            throw new OutsideFailure(e);
        }
    }
}
