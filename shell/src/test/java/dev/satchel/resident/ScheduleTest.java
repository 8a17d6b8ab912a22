package dev.satchel.resident;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ScheduleTest {
    private static final long SECOND = 1_000_000_000L;
    private static final Duration INTERVAL = Duration.ofMinutes(1);

    private final Schedule schedule = new Schedule(0);

    @Test
    void itSyncsAtOnceThenOnTheTimer() {
        assertThat(schedule.dueIn(0)).isZero();
        schedule.succeeded(SECOND, INTERVAL);
        assertThat(schedule.dueIn(SECOND)).isEqualTo(60 * SECOND);
    }

    @Test
    void itWaitsForQuietButAStreamOfChangesCannotPutItOffForEver() {
        schedule.succeeded(0, INTERVAL);
        schedule.changed(0);
        assertThat(schedule.dueIn(0)).isEqualTo(SECOND);
        for (long now = 0; now <= 10 * SECOND; now += SECOND / 2) {
            schedule.changed(now);
        }
        assertThat(schedule.dueIn(10 * SECOND)).isZero();
    }

    @Test
    void aChangeDuringASyncBringsAnother() {
        schedule.begin();
        schedule.changed(SECOND);
        schedule.succeeded(3 * SECOND, INTERVAL);
        assertThat(schedule.dueIn(3 * SECOND)).isNegative();
    }

    @Test
    void offlineItBacksOffWhateverChangesAndRecovers() {
        List<Long> waits = new ArrayList<>();
        for (int failure = 0; failure < 10; failure++) {
            schedule.failed(0);
            schedule.changed(0);
            waits.add(schedule.dueIn(0) / SECOND);
        }
        assertThat(waits).containsExactly(2L, 4L, 8L, 16L, 32L, 64L, 128L, 256L, 300L, 300L);
        schedule.succeeded(0, INTERVAL);
        schedule.failed(0);
        assertThat(schedule.dueIn(0)).isEqualTo(2 * SECOND);
    }
}
