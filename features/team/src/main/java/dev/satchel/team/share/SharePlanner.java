package dev.satchel.team.share;

import static java.util.Objects.requireNonNull;

import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.commit.IgnoreRules;
import dev.satchel.edit.Lookup;
import dev.satchel.files.PathRules;
import dev.satchel.filter.Filters;
import dev.satchel.gate.Gate;
import dev.satchel.gate.Hold;
import dev.satchel.history.Dates;
import dev.satchel.internal.scope.MemoryScope;
import dev.satchel.internal.scope.Metadata;
import dev.satchel.internal.scope.ProjectName;
import dev.satchel.memory.Memory;
import dev.satchel.memory.Source;
import dev.satchel.memory.Tier;
import dev.satchel.merge.Conflicts;
import dev.satchel.store.Store;
import dev.satchel.team.Content;
import dev.satchel.team.Contribution;
import dev.satchel.team.Ledger;
import dev.satchel.team.Member;
import dev.satchel.team.TeamFiles;
import dev.satchel.team.TeamLayout;
import dev.satchel.team.member.Identity;
import dev.satchel.team.member.Membership;
import dev.satchel.team.member.Promotion;
import dev.satchel.team.member.TeamRepo;
import dev.satchel.text.Words;
import dev.satchel.usage.Usage;
import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Works out one share. It is the only way from a memory to a contribution, so every rule on what may leave is here. */
final class SharePlanner {
    private final Store store;
    private final Membership team;
    private final Member member;
    private final LocalDate today;
    private final Gate gate;
    private final Filters filters;
    private final IgnoreRules ignore;
    private final SortedMap<String, Contribution> shared;
    private final Set<String> ids;
    private final Set<String> withdrawn;
    private final MemoryOrigins origins;
    private final MemoryScope scope;
    private final Progress progress;

    private final List<SharePlan.Item> items = new ArrayList<>();
    private final List<Hold> holds = new ArrayList<>();
    private final Map<String, String> skipped = new TreeMap<>();
    private final List<String> warnings = new ArrayList<>();
    private final Map<String, Integer> reads;
    private final List<String> unchanged = new ArrayList<>();
    private final Set<String> offered = new HashSet<>();
    private @Nullable Dates dates;

    SharePlanner(TeamRepo repo, TeamFiles files, Progress progress) throws IOException {
        today = LocalDate.ofInstant(repo.store().now(), ZoneOffset.UTC);
        this.store = repo.store();
        this.team = repo.team();
        this.member = Identity.of(repo, files);
        this.gate = new Gate(store);
        this.filters = new Filters(store);
        filters.absorb(null);
        this.ignore = new IgnoreRules(store);
        this.shared = new Ledger(files, UnaryOperator.identity()).of(member.name(), progress);
        this.ids = new HashSet<>(shared.keySet());
        this.withdrawn = new HashSet<>(member.withdrawn());
        this.reads = new TreeMap<>(member.reads());
        this.origins = new MemoryOrigins(store, shared.values());
        this.scope = MemoryScope.of(store);
        this.progress = progress;
    }

    /** What keeps a withdrawn memory from being sent again, even under another name. */
    static List<String> withdrawalDigests(String origin, Content content) {
        return List.of(TeamLayout.digest("at " + origin), TeamLayout.digest("says " + content.text()));
    }

    SharePlan plan(Selection selection) throws IOException {
        Set<String> named = new HashSet<>();
        for (String name : selection.names()) {
            resolve(name, selection.withdraws()).ifPresent(named::add);
        }
        choose(selection, named);
        // Sending a replacement takes back what it replaces, whether or not that was chosen.
        for (String path : selection.withdraws() ? Set.<String>of() : origins.paths()) {
            if (!skipped.containsKey(path)
                    && scope.index().replacementsOf(path).stream().anyMatch(offered::contains)) {
                Optional<Contribution> before = store.memories().read(path).flatMap(origins::shared);
                before.ifPresent(old -> leaveOutdated(path, before));
            }
        }
        return result();
    }

    /** For what waits in the outbox: paths, or for a withdrawal ids, of which some may have gone since. */
    SharePlan planExactly(Set<String> names, boolean withdraws) throws IOException {
        for (String name : names) {
            if (withdraws && shared.containsKey(name)) {
                withdraw("", shared.get(name));
            } else if (!withdraws && !origins.paths().contains(name)) {
                skipped.put(name, "it has gone");
            }
        }
        choose(new Selection(List.of(), List.of(), false, withdraws), withdraws ? Set.of() : names);
        return result();
    }

    private void choose(Selection selection, Set<String> named) throws IOException {
        Usage usage = Usage.of(store);
        progress.begin("Choosing", origins.paths().size());
        for (String path : origins.paths()) {
            progress.step();
            boolean mayBeChosen = !selection.filters().isEmpty() || named.contains(path) || origins.mayBeShared(path);
            Memory memory = mayBeChosen ? store.memories().read(path).orElse(null) : null;
            if (memory == null) {
                continue;
            }
            Optional<Contribution> before = origins.shared(memory);
            ProjectName project = Metadata.of(memory).project();
            boolean chosen = named.contains(path)
                    || (selection.updates() && before.isPresent())
                    || selection.filters().stream().anyMatch(filter -> filter.matches(memory, project));
            if (chosen && selection.withdraws()) {
                before.ifPresentOrElse(old -> withdraw(path, old), () -> skipped.put(path, "it is not shared"));
            } else if (chosen && scope.state(path).isOutdated()) {
                leaveOutdated(path, before);
            } else if (chosen) {
                offered.add(path);
                String name = project.id().isEmpty() ? project.label() : project.name();
                offer(memory, name, before, named.contains(path))
                        .ifPresent(id -> reads.put(id, usage.reads(path).count()));
            } else if (before.isPresent() && filters.isEncrypted(path)) {
                warnOfCopy(path, before.get());
            }
        }
        progress.end();
        if (!selection.withdraws() && !origins.orphans().isEmpty()) {
            List<String> gone = origins.orphans().stream().map(Contribution::id).toList();
            warnings.add("The team still has what is no longer in this store: " + Words.some(gone, 5)
                    + ". `satchel share --withdraw NAME` takes one back.");
        }
    }

    /** What is no longer true does not go, and the team's copy of it is taken back. */
    private void leaveOutdated(String path, Optional<Contribution> before) {
        List<String> newer = scope.index().replacementsOf(path);
        String why = newer.isEmpty() ? "it has expired" : "it is superseded by " + Words.some(newer, 3);
        skipped.put(path, before.isEmpty() ? why : why + ", so the team's copy is withdrawn");
        before.ifPresent(old -> withdraw(path, old));
    }

    private SharePlan result() {
        reads.values().removeIf(count -> count == 0);
        Member counted = new Member(member.name(), member.stores(), member.insights(), member.withdrawn(), reads);
        return new SharePlan(counted, items, unchanged, holds, skipped, warnings);
    }

    /** The memory's path; empty if the name means a contribution with no memory here, which is withdrawn at once. */
    private Optional<String> resolve(String name, boolean withdraws) throws IOException {
        Optional<String> path = origins.paths().contains(name) ? Optional.of(name) : Lookup.find(store, name);
        if (path.filter(origins.paths()::contains).isPresent()) {
            return path;
        }
        List<String> fitting = shared.values().stream()
                .filter(old -> withdraws && isNamed(old, name))
                .map(Contribution::id)
                .toList();
        String id = Lookup.only(fitting, name)
                .orElseThrow(() -> withdraws
                        ? SatchelException.failed(
                                "You have shared no memory `" + name + "`.",
                                "`satchel team status` lists what you have shared.")
                        : SatchelException.failed(
                                "You have no memory `" + name + "` to share.", "`satchel list` shows what there is."));
        withdraw("", requireNonNull(shared.get(id)));
        return Optional.empty();
    }

    private static boolean isNamed(Contribution old, String name) {
        return old.id().equals(name)
                || PathRules.fold(old.content().name()).equals(PathRules.fold(name))
                || !Lookup.byFileName(List.of(old.origin()), Source.isMemory(name) ? Tier.key(name) : name)
                        .isEmpty();
    }

    private void withdraw(String path, Contribution old) {
        if (ids.remove(old.id())) {
            reads.remove(old.id());
            items.add(new SharePlan.Item(SharePlan.Action.WITHDRAW, path, old));
        }
    }

    /** The memory's id, if the team has it or is to get it. */
    private Optional<String> offer(Memory memory, String project, Optional<Contribution> before, boolean named)
            throws IOException {
        String path = memory.path();
        byte[] bytes = TeamFiles.in(store.folder()).read(path, TeamLayout.MAX_CONTRIBUTION_BYTES);
        if (memory.isLocked() || filters.isEncrypted(path)) {
            before.ifPresent(old -> warnOfCopy(path, old));
            return skip(path, "it is encrypted");
        } else if (!team.sends(project)) {
            return skip(path, "its project is not one that this team was joined for");
        } else if (ignore.ignores(path, false)) {
            return skip(path, ".gitignore keeps it on this device");
        } else if (bytes == null) {
            return tooLarge(path);
        } else if (memory.problem() != null) {
            return skip(path, memory.problem());
        } else if (Conflicts.mayHold(bytes) && !Conflicts.find(bytes).isEmpty()) {
            return skip(path, "it holds a conflict; `satchel resolve` settles it");
        } else if (!named && Promotion.isPromoted(memory)) {
            return skip(path, "it came from a team; name it to share it");
        }
        Optional<Hold> hold = gate.inspect(path, bytes.length);
        hold = hold.isPresent() ? hold : gate.inspect(path, bytes, null);
        if (hold.isPresent()) {
            holds.add(hold.get());
            return Optional.empty();
        }
        // An allowance is for the store's own remote. The team gets a marker.
        Content content = Content.of(memory, gate::mask);
        String origin = gate.mask(origins.origin(path));
        if (!named && before.isEmpty() && !Collections.disjoint(withdrawn, withdrawalDigests(origin, content))) {
            return skip(path, "you withdrew it; name it to share it again");
        }
        return contribute(memory, TeamLayout.project(gate.mask(project)), origin, content, before);
    }

    private Optional<String> contribute(
            Memory memory, String project, String origin, Content content, Optional<Contribution> before)
            throws IOException {
        String path = memory.path();
        if (before.filter(old -> old.content().equals(content)
                        && old.project().equals(project)
                        && old.origin().equals(origin))
                .isPresent()) {
            unchanged.add(path);
            return before.map(Contribution::id);
        }
        dates = dates == null ? Dates.of(store) : dates;
        LocalDate changed = Collections.min(List.of(today, LocalDate.ofInstant(dates.changed(path), ZoneOffset.UTC)));
        LocalDate first =
                before.map(Contribution::days).map(Contribution.Days::first).orElse(today);
        String id = before.map(Contribution::id).orElseGet(() -> newId(origin));
        Contribution next = new Contribution(
                member.name(), id, project, origin, new Contribution.Days(first, changed, today), false, content);
        byte[] bytes = next.bytes();
        // Fields that were apart in the memory are side by side here.
        Optional<Hold> hold = gate.inspect(next.pathIn(TeamLayout.CONTRIBUTIONS), bytes, null);
        if (bytes.length > TeamLayout.MAX_CONTRIBUTION_BYTES) {
            return tooLarge(path);
        } else if (hold.isPresent()) {
            holds.add(
                    Hold.because(path, "as the team would get it, " + hold.get().reason()));
            return Optional.empty();
        } else if (!content.equals(Content.of(memory, UnaryOperator.identity()))) {
            warnings.add("In " + path + ", the team gets a marker in place of what looks like a secret.");
        }
        items.add(new SharePlan.Item(before.isPresent() ? SharePlan.Action.UPDATE : SharePlan.Action.ADD, path, next));
        return Optional.of(id);
    }

    /** The same on every device, unless a renamed memory still has it. */
    private String newId(String origin) {
        String identity = origin;
        while (!ids.add(TeamLayout.id(PathRules.stem(origin), identity))) {
            identity += "+";
        }
        return TeamLayout.id(PathRules.stem(origin), identity);
    }

    private void warnOfCopy(String path, Contribution old) {
        warnings.add(path + " is encrypted now, but was shared before. `satchel share --withdraw " + old.id()
                + "` takes it back.");
    }

    private Optional<String> tooLarge(String path) {
        return skip(
                path, "it is over a team's limit of " + (TeamLayout.MAX_CONTRIBUTION_BYTES >> 10) + " KB; split it");
    }

    private Optional<String> skip(String path, String reason) {
        skipped.put(path, reason);
        return Optional.empty();
    }
}
