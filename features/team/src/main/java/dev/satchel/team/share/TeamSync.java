package dev.satchel.team.share;

import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.store.Setting;
import dev.satchel.store.Settings;
import dev.satchel.store.Store;
import dev.satchel.team.member.Delivery;
import dev.satchel.team.member.Membership;
import dev.satchel.team.member.TeamRepo;
import dev.satchel.team.member.Teams;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/**
 * A team's part of a sync: take delivery, then send what waits and what the schedule calls for.
 *
 * @param needsPerson whether a memory was held back, set aside or not sent as agreed
 * @param reached whether its memories could be fetched and delivered
 * @param arrived the paths of the memories that were received
 * @param outdated the shared memories of which the team has an older text, or one that no longer holds
 */
public record TeamSync(
        int received,
        int removed,
        int shared,
        List<String> warnings,
        boolean needsPerson,
        boolean reached,
        List<String> arrived,
        List<String> outdated) {
    /** Someone may be watching the sync, and the next one will try again. */
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    public TeamSync(
            int received, int removed, int shared, List<String> warnings, boolean needsPerson, boolean reached) {
        this(received, removed, shared, warnings, needsPerson, reached, List.of(), List.of());
    }

    /** Never fails because of the team: that is a warning. */
    public static TeamSync run(Store store, Membership team, boolean sends, Instant now, Progress progress)
            throws IOException {
        Teams teams = new Teams(store);
        Delivery.Report delivery = null;
        List<String> warnings = new ArrayList<>();
        int shared = 0;
        // Whoever has raised the limit is on a slow line.
        Settings.Value limit = store.settings().get(Setting.SYNC_TIMEOUT);
        Duration patience = limit.value().equals(Setting.SYNC_TIMEOUT.standard())
                ? PATIENCE
                : store.settings().seconds(Setting.SYNC_TIMEOUT);
        try (TeamRepo repo = teams.open(team, patience, progress)) {
            repo.fetch();
            delivery = Delivery.run(repo, progress);
            warnings.addAll(delivery.warnings());
            if (sends) {
                shared += new Outbox(teams.state(team)).flush(repo, warnings, progress);
                shared += onSchedule(repo, new Habits(teams.state(team)), now, warnings, progress);
            }
            List<String> outdated = OutdatedCopies.of(repo, teams.state(team), progress);
            return new TeamSync(
                    delivery.written(),
                    delivery.removed(),
                    shared,
                    warnings,
                    !warnings.isEmpty(),
                    true,
                    delivery.arrived(),
                    outdated);
        } catch (IOException | SatchelException failure) {
            SatchelException e = SatchelException.of(failure);
            if (e.kind() == SatchelException.Kind.CANCELLED) {
                throw e;
            }
            boolean needsPerson = !warnings.isEmpty() || e.kind() != SatchelException.Kind.UNREACHABLE;
            warnings.add("The team " + team.name() + " was not synced. " + e.getMessage() + " " + e.hint());
            return delivery == null
                    ? new TeamSync(0, 0, 0, warnings, false, false)
                    : new TeamSync(delivery.written(), delivery.removed(), shared, warnings, needsPerson, true);
        }
    }

    private static int onSchedule(TeamRepo repo, Habits habits, Instant now, List<String> warnings, Progress progress)
            throws IOException {
        Habits.Schedule schedule = habits.due(now).orElse(null);
        if (schedule == null) {
            return 0;
        }
        // Marked first, so that a lasting fault is reported once a period. After a brief one, the outbox sends it.
        habits.ran(now);
        Sharing sharing = new Sharing(repo, schedule.byPullRequest(), progress);
        SharePlan plan = sharing.plan(new Selection(schedule.filters(), List.of(), false, false));
        plan.holds()
                .forEach(hold -> warnings.add("Held back from the team "
                        + repo.team().name() + ", " + hold.path() + ": " + hold.reason() + "."));
        sharing.send(plan);
        return plan.items().size();
    }
}
