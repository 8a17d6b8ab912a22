package dev.satchel.team.member;

import dev.satchel.base.Json;
import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.home.JsonFile;
import dev.satchel.store.LocalState;
import dev.satchel.store.Setting;
import dev.satchel.store.Store;
import dev.satchel.team.TeamLayout;
import dev.satchel.text.Words;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The teams that a store has joined on this device. */
public record Teams(Store store) {

    /** By name. It costs one look at a file, so every sync may ask. */
    public List<Membership> all() throws IOException {
        return new TreeMap<>(file().read())
                .entrySet().stream()
                        .map(team -> Membership.of(team.getKey(), Json.asObject(team.getValue())))
                        .toList();
    }

    /** The team of that name or address, or with null the only one. */
    public Membership choose(@Nullable String name) throws IOException {
        List<Membership> all = all();
        if (all.isEmpty()) {
            throw SatchelException.failed(
                    "This store has joined no team on this device.", "Run `satchel team join URL`.");
        }
        List<Membership> fitting = all.stream()
                .filter(team -> name == null
                        || team.name().equals(TeamLayout.slug(name, ""))
                        || team.url().equals(name))
                .toList();
        if (fitting.size() != 1) {
            throw SatchelException.usage(
                    fitting.isEmpty() ? "There is no team `" + name + "`." : "This store has joined several teams.",
                    "Name one with --team: "
                            + Words.some(all.stream().map(Membership::name).toList(), 8) + ".");
        }
        return fitting.get(0);
    }

    /** The team's repository as last fetched, and its lock. Close it. */
    public TeamRepo open(Membership team, Progress progress) throws IOException {
        return open(team, store.settings().seconds(Setting.SYNC_TIMEOUT), progress);
    }

    /** As {@link #open(Membership, Progress)}, but waits only so long for the lock and for a silent remote. */
    public TeamRepo open(Membership team, Duration patience, Progress progress) throws IOException {
        return TeamRepo.open(store, team, store.teamDirectory(team.name()), patience, progress);
    }

    /** What this device remembers of a team besides the membership. */
    public LocalState state(Membership team) {
        return new LocalState(new JsonFile(store.teamDirectory(team.name()).resolve("state.json")));
    }

    void save(Membership team) throws IOException {
        file().update(teams -> teams.put(team.name(), team.json()));
    }

    void remove(Membership team) throws IOException {
        file().update(teams -> teams.remove(team.name()));
    }

    private JsonFile file() {
        return new JsonFile(store.stateDirectory().resolve("teams.json"));
    }
}
