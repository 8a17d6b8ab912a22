package dev.satchel.team.member;

import dev.satchel.commit.Messages;
import dev.satchel.gate.Gate;
import dev.satchel.git.Repo;
import dev.satchel.memory.Layout;
import dev.satchel.store.LocalState;
import dev.satchel.store.Names;
import dev.satchel.store.Store;
import dev.satchel.team.Member;
import dev.satchel.team.TeamFiles;
import dev.satchel.team.TeamLayout;
import java.io.IOException;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.revwalk.RevCommit;

/** Which folder of a team is this store's. Its devices share one, and two people of one name do not. */
public final class Identity {
    private static final String STORE_IDS = "marks";
    static final String NAMED = "memberIsNamed";

    private Identity() {}

    /** The member as the team's files have them now, with this store among theirs. */
    public static Member of(TeamRepo repo, TeamFiles files) throws IOException {
        LocalState state = new Teams(repo.store()).state(repo.team());
        if (state.list(STORE_IDS).isEmpty()) {
            state.addAll(STORE_IDS, storeIds(repo.store()));
        }
        List<String> storeIds = state.list(STORE_IDS);
        String name = repo.team().member();
        Member member = Member.read(files, name);
        if (state.text(NAMED).isEmpty() && Collections.disjoint(member.stores(), storeIds)) {
            SortedMap<String, Member> all = Member.all(files);
            String free = Names.unique(name, all.keySet());
            member = all.values().stream()
                    .filter(other -> !Collections.disjoint(other.stores(), storeIds))
                    .findFirst()
                    .orElse(Member.read(files, free));
        }
        List<String> stores = Stream.concat(member.stores().stream(), storeIds.stream())
                .distinct()
                .toList();
        return new Member(member.name(), stores, member.insights(), member.withdrawn(), member.reads());
    }

    /** The user as git knows them, or else the device. */
    static String usualName(Store store) throws IOException {
        return TeamLayout.slug(Messages.author(store, new Gate(store)).getName(), "member");
    }

    /** Whether the member's folder was started from another store. */
    static boolean isAnothers(TeamRepo repo, TeamFiles files, Member member) throws IOException {
        List<String> stores = Member.read(files, member.name()).stores();
        LocalState state = new Teams(repo.store()).state(repo.team());
        return !stores.isEmpty() && Collections.disjoint(stores, state.list(STORE_IDS));
    }

    /**
     * A store is known by the commits that made it one, which every device has. Older ones may be a template's that a
     * colleague started from too, so they serve only a store that has no settings.
     */
    private static List<String> storeIds(Store store) throws IOException {
        Repo repo = store.git();
        List<RevCommit> history = repo.commitsSince(repo.head(), List.of());
        Set<ObjectId> withSettings = new HashSet<>();
        for (RevCommit commit : history) {
            if (repo.find(commit, Layout.SETTINGS) != null) {
                withSettings.add(commit);
            }
        }
        return history.stream()
                .filter(commit -> withSettings.isEmpty()
                        ? commit.getParentCount() == 0
                        : withSettings.contains(commit)
                                && Stream.of(commit.getParents()).noneMatch(withSettings::contains))
                .map(commit -> TeamLayout.digest(commit.name()))
                .toList();
    }
}
