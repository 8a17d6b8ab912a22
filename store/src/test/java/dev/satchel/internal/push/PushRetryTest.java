package dev.satchel.internal.push;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.git.Blob;
import dev.satchel.git.Origin.Pushed;
import dev.satchel.git.RemoteFailure;
import java.time.Duration;
import java.util.function.IntFunction;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class PushRetryTest {
    private static final RemoteFailure FAILURE = new RemoteFailure(RemoteFailure.Reason.REFUSED, "No.", "");

    private final PushRetry retry = new PushRetry(20, Duration.ofNanos(1));

    @Test
    void aFailureThatIsNoRaceIsNotRetried() {
        assertThat(retry.failureOrWait(new Pushed.Failed(FAILURE), null)).contains(FAILURE);
    }

    @Test
    void whileOtherDevicesWinEveryAttemptIsUsed() {
        assertThat(attempts(attempt -> Blob.idOf(new byte[attempt]))).isEqualTo(20);
    }

    @Test
    void aRemoteThatDoesNotMoveIsGivenUpSooner() {
        assertThat(attempts(attempt -> Blob.idOf(new byte[0]))).isEqualTo(6);
    }

    private int attempts(IntFunction<@Nullable ObjectId> tip) {
        int attempt = 1;
        while (retry.failureOrWait(new Pushed.LostRace(FAILURE), tip.apply(attempt))
                .isEmpty()) {
            attempt++;
        }
        return attempt;
    }
}
