package dev.satchel.team.share;

import dev.satchel.base.Progress;
import dev.satchel.files.PathRules;
import dev.satchel.store.LocalState;
import dev.satchel.team.Contribution;
import dev.satchel.team.Ledger;
import dev.satchel.team.TeamFiles;
import dev.satchel.team.TeamLayout;
import dev.satchel.team.TeamMemory;
import dev.satchel.team.member.Delivery;
import dev.satchel.team.member.Identity;
import dev.satchel.team.member.TeamRepo;
import dev.satchel.team.member.Teams;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/**
 * Where a member and their team stand, as last fetched.
 *
 * @param fetched when, or empty
 * @param waiting shares that go out with the next sync
 * @param shared the member's own contributions
 * @param contributions how many each member has, by name
 * @param active how many active memories each project has
 */
public record Standing(
        String member,
        String fetched,
        int waiting,
        List<Contribution> shared,
        SortedMap<String, Integer> contributions,
        SortedMap<String, Integer> active,
        SortedMap<String, Integer> archived) {

    public static Standing of(TeamRepo repo, Progress progress) throws IOException {
        TeamFiles files = repo.files();
        String member = Identity.of(repo, files).name();
        Map<String, Contribution> own = new TreeMap<>();
        Map<String, Boolean> stands = new HashMap<>();
        Ledger.Reader reader = (path, contribution) -> {
            stands.put(contribution.key(), !contribution.withdrawn());
            if (contribution.member().equals(member)) {
                own.compute(contribution.id(), (id, old) -> contribution.withdrawn() ? null : contribution);
            }
        };
        new Ledger(files, UnaryOperator.identity()).read(null, reader, progress);
        stands.values().removeIf(standing -> !standing);
        LocalState state = new Teams(repo.store()).state(repo.team());
        return new Standing(
                member,
                state.text(Delivery.FETCHED),
                new Outbox(state).size(),
                List.copyOf(own.values()),
                count(stands.keySet(), PathRules::parent),
                count(files.list(TeamLayout.MERGED).keySet(), TeamMemory::projectOf),
                count(files.list(TeamLayout.ARCHIVE).keySet(), TeamMemory::projectOf));
    }

    private static SortedMap<String, Integer> count(Set<String> paths, UnaryOperator<String> group) {
        SortedMap<String, Integer> counts = new TreeMap<>();
        paths.stream().map(group).filter(name -> !name.isEmpty()).forEach(name -> counts.merge(name, 1, Integer::sum));
        return counts;
    }
}
