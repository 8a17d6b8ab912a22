package dev.satchel.team.share;

import dev.satchel.base.Json;
import dev.satchel.base.Progress;
import dev.satchel.store.LocalState;
import dev.satchel.store.Store;
import dev.satchel.team.Member;
import dev.satchel.team.TeamFiles;
import dev.satchel.team.TeamLayout;
import dev.satchel.team.member.Identity;
import dev.satchel.team.member.TeamRepo;
import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;

/** Finds the shared memories that have changed, expired or been replaced since the team got them. */
final class OutdatedCopies {
    private static final String KEY = "outdated";

    private OutdatedCopies() {}

    /** Their paths. The answer is kept until the day, the store or the team changes, so an idle sync reads no memory. */
    static List<String> of(TeamRepo repo, LocalState state, Progress progress) throws IOException {
        Store store = repo.store();
        String version =
                LocalDate.ofInstant(store.now(), ZoneId.systemDefault()) + " " + store.head() + " " + repo.version();
        Map<String, Object> known = Json.asObject(state.file().read().get(KEY));
        if (version.equals(known.get("version"))) {
            return Json.asStrings(known.get("paths"));
        }
        TeamFiles files = repo.files();
        boolean hasShared =
                files.read(Member.pathOf(Identity.of(repo, files).name()), TeamLayout.MAX_MERGED_BYTES) != null;
        List<String> paths = !hasShared
                ? List.of()
                : new SharePlanner(repo, files, progress)
                        .plan(new Selection(List.of(), List.of(), true, false)).items().stream()
                                .map(SharePlan.Item::path)
                                .toList();
        state.file().update(json -> json.put(KEY, Json.object("version", version, "paths", paths)));
        return paths;
    }
}
