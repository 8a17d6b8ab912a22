package dev.satchel.internal.operations;

import dev.satchel.agents.Agent;
import dev.satchel.agents.Cap;
import dev.satchel.base.SatchelException;
import dev.satchel.briefing.Briefing;
import dev.satchel.briefing.Warnings;
import dev.satchel.commands.Daemon;
import dev.satchel.internal.recall.Audience;
import dev.satchel.internal.scope.Place;
import dev.satchel.lifecycle.Citations;
import dev.satchel.linked.Carrier;
import dev.satchel.linked.LinkList;
import dev.satchel.linked.Projects;
import dev.satchel.store.LocalState;
import dev.satchel.store.Project;
import dev.satchel.store.Setting;
import dev.satchel.store.Store;
import dev.satchel.sync.Incoming;
import dev.satchel.sync.Status;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/** The briefing, with the warnings and the news that belong in it. */
public final class Brief {
    /** For a reader that takes whatever the {@code briefing.budget} setting allows. */
    public static final Cap UNCAPPED = new Cap(Integer.MAX_VALUE, false);

    /** A briefing made while the sync runs, and the commit that it began at. Most syncs bring nothing. */
    private record Early(@Nullable ObjectId head, Briefing briefing) {}

    private Brief() {}

    /**
     * Syncs until {@code hook.deadline}, and briefs from whatever is on disk by then. Each notice is given once.
     *
     * @param waited how long the agent has been waiting already
     * @param agent null if it is not known
     * @param toolPrefix as in {@link Audience}
     */
    public static Briefing atSessionStart(
            Context context, Cap cap, Duration waited, @Nullable Agent agent, @Nullable String toolPrefix)
            throws IOException {
        Store store = context.store();
        Audience audience = audience(store, agent).withTools(toolPrefix);
        Daemon<Early> early = Daemon.start(() -> {
            try (Store own = store.reopen()) {
                return new Early(own.head(), within(cap, own, List.of(), Map.of(), audience));
            }
        });
        List<String> earlier = store.state().list(LocalState.NOTICES);
        TimedSync sync = TimedSync.run(
                context, store.settings().seconds(Setting.HOOK_DEADLINE).minus(waited));
        // An unfinished sync may have queued news of files that are not here yet.
        List<String> notices = sync.finished() ? store.state().list(LocalState.NOTICES) : earlier;
        List<String> coreChanges = store.state().list(LocalState.CORE_CHANGES);
        List<String> news = Stream.of(sync.warnings(), coreChanges, notices)
                .flatMap(List::stream)
                .distinct()
                .toList();

        Briefing briefing = news.isEmpty() ? stillTrue(early, store) : null;
        if (briefing == null) {
            briefing = within(cap, store, news, sync.finished() ? Map.of() : Incoming.briefed(store), audience);
        }
        // If the caller has gone, the notices stay for the next one.
        context.progress().pulse();
        try {
            store.state().removeAll(LocalState.NOTICES, notices);
            store.state().removeAll(LocalState.CORE_CHANGES, coreChanges);
            Optional<Project> project = audience.place().project();
            if (project.isPresent()) {
                Citations.remember(store, project.get());
            }
        } catch (IOException | SatchelException fullDisk) {
            // The briefing matters more: the notices only come once again.
        }
        return briefing;
    }

    /** What a session would get if the remote had nothing new. It changes nothing, so the notices stay for the agent. */
    public static Briefing preview(Context context, Optional<Integer> budget, Place place) throws IOException {
        Store store = context.store();
        Status status = Status.of(store, false, context.progress());
        String problem = LastSync.of(store).problem();
        List<String> news = new ArrayList<>(problem.isEmpty() ? List.of() : List.of(Warnings.stale(problem)));
        news.addAll(Warnings.of(status.holds(), status.approvals()));
        news.addAll(status.warnings());
        news.addAll(Carrier.drift(store, new LinkList(store).all(), context.progress())
                .notices());
        news.addAll(store.state().list(LocalState.CORE_CHANGES));
        news.addAll(store.state().list(LocalState.NOTICES));
        return Briefing.of(
                store,
                budget.orElse(store.settings().number(Setting.BRIEFING_BUDGET)),
                news,
                Map.of(),
                Audience.in(place));
    }

    /** From the files alone. */
    public static Briefing withoutSync(Store store, Cap cap, @Nullable String toolPrefix) throws IOException {
        return within(
                cap, store, List.of(), Map.of(), Audience.in(Place.of(store)).withTools(toolPrefix));
    }

    /** Core and this project's memories. The session has synced, and has had the notes and the warnings. */
    public static Briefing forSubagent(Store store, Cap cap, @Nullable String toolPrefix) throws IOException {
        return within(
                cap,
                store,
                List.of(),
                Map.of(),
                Audience.in(Place.of(store)).withTools(toolPrefix).asSubagent());
    }

    /** From the files alone, where even the attempt to sync has failed. */
    public static Briefing afterFailure(Store store, Cap cap, String failure) throws IOException {
        return within(cap, store, List.of(Warnings.stale(failure)), Map.of(), Audience.in(Place.of(store)));
    }

    /** Claude Code loads a memory folder of its own, and is not told again what it has from there. */
    private static Audience audience(Store store, @Nullable Agent agent) throws IOException {
        Place place = Place.of(store);
        Project project = agent == Agent.CLAUDE ? place.project().orElse(null) : null;
        Optional<Path> folder = project == null ? Optional.empty() : new Projects(store).loadedByClaude(project);
        return folder.isPresent() ? Audience.loading(place, folder.get()) : Audience.in(place);
    }

    private static @Nullable Briefing stillTrue(Daemon<Early> early, Store store) throws IOException {
        try {
            Early made = early.result();
            return Objects.equals(made.head(), store.head()) ? made.briefing() : null;
        } catch (ExecutionException filesMovedMeanwhile) {
            return null;
        }
    }

    private static Briefing within(
            Cap cap, Store store, List<String> news, Map<String, byte[]> incoming, Audience audience)
            throws IOException {
        int budget = Math.min(cap.most(), store.settings().number(Setting.BRIEFING_BUDGET));
        while (true) {
            Briefing briefing = Briefing.of(store, budget, news, incoming, audience);
            String text = briefing.text();
            if (!cap.inBytes() || cap.holds(text)) {
                return briefing;
            }
            // The budget counts characters, of which each may take three bytes of the cap. So a third always fits.
            budget = Math.max(cap.most() / 3, (int) (0.98 * text.length() * cap.most() / cap.sizeOf(text)));
        }
    }
}
