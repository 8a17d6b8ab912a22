package dev.satchel.commands.agent;

import dev.satchel.base.SatchelException;
import dev.satchel.briefing.Briefing;
import dev.satchel.command.Call;
import dev.satchel.commands.DeadlineSync;
import dev.satchel.home.Environment;
import dev.satchel.home.Home;
import dev.satchel.lifecycle.Citations;
import dev.satchel.store.LocalState;
import dev.satchel.store.Project;
import dev.satchel.store.Setting;
import dev.satchel.store.Store;
import dev.satchel.store.Stores;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Syncs until the deadline, and briefs from whatever is on disk by then. */
final class SessionStart {

    private final Call call;
    private final long start = System.nanoTime();

    SessionStart(Call call) {
        this.call = call;
    }

    Briefing brief() throws IOException {
        Environment environment = HookInput.environment(call);
        Store store = call.adopt(new Stores(Home.of(environment)).open(call.storeOption()));
        List<String> earlier = store.state().list(LocalState.NOTICES);
        DeadlineSync sync = DeadlineSync.run(
                call, store.settings().seconds(Setting.HOOK_DEADLINE).minusNanos(System.nanoTime() - start));
        List<String> news = new ArrayList<>(sync.warnings());
        // An unfinished sync may have queued news of files that are not here yet.
        List<String> notices = sync.finished() ? store.state().list(LocalState.NOTICES) : earlier;
        news.addAll(notices);
        Briefing briefing = Briefing.of(store, store.settings().number(Setting.BRIEFING_BUDGET), news);
        try {
            if (!notices.isEmpty()) {
                store.state().removeAll(LocalState.NOTICES, notices);
            }
            Optional<Project> project = Project.at(environment.workingDirectory());
            if (project.isPresent()) {
                Citations.remember(store, project.get());
            }
        } catch (IOException | SatchelException fullDisk) {
            // The briefing matters more: the notices only come once again.
        }
        return briefing;
    }
}
