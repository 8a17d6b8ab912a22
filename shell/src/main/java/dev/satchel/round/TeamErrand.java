package dev.satchel.round;

import dev.satchel.base.Json;
import dev.satchel.base.Progress;
import dev.satchel.store.Store;
import dev.satchel.team.member.Membership;
import dev.satchel.team.member.Teams;
import dev.satchel.team.share.TeamSync;
import dev.satchel.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Brings each team's memories, and sends what waits or is scheduled. */
final class TeamErrand implements Errand {
    @Override
    public String name() {
        return "teams";
    }

    @Override
    public Optional<Done> run(Store store, boolean sends, Progress progress) throws IOException {
        List<String> sentences = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        Map<String, Object> details = new LinkedHashMap<>();
        boolean needsPerson = false;
        boolean brought = false;
        for (Membership team : new Teams(store).all()) {
            TeamSync sync = TeamSync.run(store, team, sends, store.now(), progress);
            if (sync.received() + sync.removed() + sync.shared() > 0) {
                sentences.add("Team " + team.name() + ": received " + sync.received()
                        + (sync.removed() > 0 ? ", removed " + sync.removed() : "")
                        + (sync.shared() > 0 ? ", sent " + sync.shared() : "") + ".");
            }
            if (!sync.arrived().isEmpty()) {
                sentences.add("New or changed: " + Words.some(sync.arrived(), 3) + ".");
            }
            if (!sync.outdated().isEmpty()) {
                sentences.add("Your shared copy in the team " + team.name() + " is out of date: "
                        + Words.some(sync.outdated(), 5)
                        + ". `satchel share --update` sends the changes, and withdraws what no longer holds.");
            }
            warnings.addAll(sync.warnings());
            needsPerson |= sync.needsPerson();
            brought |= sync.received() + sync.removed() > 0;
            details.put(
                    team.name(),
                    Json.object(
                            "reached",
                            sync.reached(),
                            "received",
                            sync.received(),
                            "removed",
                            sync.removed(),
                            "sent",
                            sync.shared(),
                            "outdated",
                            sync.outdated()));
        }
        return details.isEmpty()
                ? Optional.empty()
                : Optional.of(new Done(sentences, warnings, needsPerson, brought, details));
    }
}
