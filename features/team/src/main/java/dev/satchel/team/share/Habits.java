package dev.satchel.team.share;

import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
import dev.satchel.store.LocalState;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A team's saved filters and schedule. They stay on this device, so that no pull can widen what is shared. */
public record Habits(LocalState state) {
    private static final String FILTERS = "filters";
    private static final String SCHEDULE = "schedule";
    private static final String LAST_RUN = "lastScheduled";

    /** It has its own copy of the filters: what runs unattended is what was previewed. */
    public record Schedule(Duration every, List<ShareFilter> filters, boolean byPullRequest) {}

    public SortedMap<String, ShareFilter> filters() throws IOException {
        SortedMap<String, ShareFilter> filters = new TreeMap<>();
        Json.asObject(state.file().read().get(FILTERS))
                .forEach((name, json) -> filters.put(name, ShareFilter.of(json)));
        return filters;
    }

    public ShareFilter filter(String name) throws IOException {
        ShareFilter filter = filters().get(name);
        if (filter == null) {
            throw SatchelException.failed(
                    "There is no saved filter `" + name + "`.",
                    "`satchel team status` lists them; `satchel share --tag TAG --save NAME` saves one.");
        }
        return filter;
    }

    /** Null removes it. */
    public void save(String name, @Nullable ShareFilter filter) throws IOException {
        state.file().update(json -> {
            Map<String, Object> filters = new TreeMap<>(Json.asObject(json.get(FILTERS)));
            filters.compute(name, (key, old) -> filter == null ? null : filter.json());
            json.put(FILTERS, filters);
        });
    }

    public Optional<Schedule> schedule() throws IOException {
        Map<String, Object> json = Json.asObject(state.file().read().get(SCHEDULE));
        if (!(json.get("minutes") instanceof Number minutes)) {
            return Optional.empty();
        }
        List<ShareFilter> filters =
                Json.asList(json.get(FILTERS)).stream().map(ShareFilter::of).toList();
        boolean byPullRequest = Json.asString(json.get("pullRequest")).equals("true");
        return Optional.of(new Schedule(Duration.ofMinutes(minutes.longValue()), filters, byPullRequest));
    }

    /** Null ends it. A new one is due at the next sync. */
    public void setSchedule(@Nullable Schedule schedule) throws IOException {
        state.file().update(json -> {
            json.remove(LAST_RUN);
            json.compute(SCHEDULE, (key, old) -> schedule == null ? null : jsonOf(schedule));
        });
    }

    private static Map<String, Object> jsonOf(Schedule schedule) {
        long minutes = schedule.every().toMinutes();
        List<?> filters = schedule.filters().stream().map(ShareFilter::json).toList();
        return Json.object("minutes", minutes, FILTERS, filters, "pullRequest", schedule.byPullRequest());
    }

    Optional<Schedule> due(Instant now) throws IOException {
        String last = state.text(LAST_RUN);
        // A clock that was set back must not stop it for good.
        return schedule()
                .filter(schedule -> last.isEmpty()
                        || Duration.between(Instant.parse(last), now).abs().compareTo(schedule.every()) >= 0);
    }

    void ran(Instant now) throws IOException {
        state.set(LAST_RUN, now.toString());
    }
}
