package dev.satchel.commands.agent;

import dev.satchel.base.SatchelException;
import dev.satchel.briefing.Briefing;
import dev.satchel.commands.Daemon;
import dev.satchel.commands.DeadlineSync;
import dev.satchel.commands.agent.Hook.Answer;
import dev.satchel.lifecycle.Citations;
import dev.satchel.store.LocalState;
import dev.satchel.store.Project;
import dev.satchel.store.Setting;
import dev.satchel.store.Store;
import dev.satchel.sync.Incoming;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/** Syncs until the deadline, and briefs from whatever is on disk by then. */
record SessionStart(Hook hook) {
    Answer answer() throws IOException {
        long start = System.nanoTime();
        Store store = hook.openStore();
        if (hook.input().isTrial()) {
            return brief(store, List.of(), Map.of());
        } else if (!new SessionLog(store, hook).claimStart()) {
            return Answer.NONE;
        }
        Daemon<Early> early = Daemon.start(() -> briefEarly(store));
        List<String> earlier = store.state().list(LocalState.NOTICES);
        DeadlineSync sync = DeadlineSync.run(
                hook.call(), store.settings().seconds(Setting.HOOK_DEADLINE).minusNanos(System.nanoTime() - start));
        List<String> news = new ArrayList<>(sync.warnings());
        // An unfinished sync may have queued news of files that are not here yet.
        List<String> notices = sync.finished() ? store.state().list(LocalState.NOTICES) : earlier;
        news.addAll(notices);
        if (sync.finished()) {
            news.addAll(StandingBriefing.refresh(store));
        }
        Answer answer = news.isEmpty() ? stillTrue(early, store) : null;
        answer = answer != null
                ? answer
                : brief(store, news.stream().distinct().toList(), sync.finished() ? Map.of() : Incoming.briefed(store));
        try {
            store.state().removeAll(LocalState.NOTICES, notices);
            Optional<Project> project = Project.at(store.environment().workingDirectory());
            if (project.isPresent()) {
                Citations.remember(store, project.get());
            }
        } catch (IOException | SatchelException fullDisk) {
            // The briefing matters more: the notices only come once again.
        }
        return answer;
    }

    /** A briefing made while the sync runs, and the commit that it began at. Most syncs bring nothing. */
    private record Early(@Nullable ObjectId head, Answer answer) {}

    private Early briefEarly(Store store) throws IOException {
        try (Store own = store.reopen()) {
            return new Early(own.head(), brief(own, List.of(), Map.of()));
        }
    }

    private static @Nullable Answer stillTrue(Daemon<Early> early, Store store) throws IOException {
        try {
            Early made = early.result();
            return Objects.equals(made.head(), store.head()) ? made.answer() : null;
        } catch (ExecutionException filesMovedMeanwhile) {
            return null;
        }
    }

    private Answer brief(Store store, List<String> news, Map<String, byte[]> incoming) throws IOException {
        int most = hook.cap().most();
        int budget = Math.min(most, store.settings().number(Setting.BRIEFING_BUDGET));
        while (true) {
            Briefing briefing = Briefing.of(store, budget, news, incoming);
            String text = briefing.text();
            if (hook.cap().holds(text)) {
                return new Answer(text, briefing.warnings());
            }
            // The budget counts characters, of which each may take three bytes of the cap. So a third always fits.
            budget = Math.max(
                    most / 3, (int) (0.98 * text.length() * most / hook.cap().sizeOf(text)));
        }
    }
}
