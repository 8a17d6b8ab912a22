package dev.satchel.lifecycle;

import static java.util.Objects.requireNonNull;

import dev.satchel.base.Progress;
import dev.satchel.commit.IgnoreRules;
import dev.satchel.edit.Draft;
import dev.satchel.edit.Moves;
import dev.satchel.files.PathRules;
import dev.satchel.filter.Filters;
import dev.satchel.history.Dates;
import dev.satchel.internal.recall.Claims;
import dev.satchel.internal.scope.MemoryScope;
import dev.satchel.internal.scope.MemoryState;
import dev.satchel.internal.scope.Metadata;
import dev.satchel.internal.scope.MetadataIndex;
import dev.satchel.internal.scope.Place;
import dev.satchel.links.Links;
import dev.satchel.memory.Memory;
import dev.satchel.memory.MemoryFilter;
import dev.satchel.memory.Source;
import dev.satchel.memory.Tier;
import dev.satchel.plan.Plan;
import dev.satchel.search.SearchIndex;
import dev.satchel.search.Similar;
import dev.satchel.store.Store;
import dev.satchel.text.Frontmatter;
import dev.satchel.text.Words;
import dev.satchel.usage.Usage;
import java.io.IOException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds what would make the store tidier, and plans what the user accepts. Pinned memories are left alone. */
public final class Tidy {
    private static final Duration STALE_AFTER = Duration.ofDays(90);
    private static final double STALE_BELOW = 0.3;
    private static final Duration IN_USE_WITHIN = Duration.ofDays(30);
    private static final int IN_USE_READS = 2;
    private static final Duration REVIEW_AFTER = Duration.ofDays(180);

    private final Store store;
    private final Scores scores;
    private final MemoryScope scope;
    private final Set<String> taken = new HashSet<>();
    private final Set<String> joined = new HashSet<>();
    private final Set<String> disputed = new HashSet<>();
    private final List<Proposal> proposals = new ArrayList<>();

    private Tidy(Store store, MetadataIndex index) throws IOException {
        this.store = store;
        this.scope = MemoryScope.of(store, index, Place.NOWHERE);
        this.scores = new Scores(store, Dates.of(store));
    }

    public static List<Proposal> propose(Store store, SearchIndex index, Progress progress) throws IOException {
        progress.begin("Reading", 0);
        List<Memory> all = store.memories().list(store.memories().filesWithProjects(), MemoryFilter.ALL);
        all.removeIf(memory -> Source.isProjectIndex(memory.path()));
        MetadataIndex metadata = MetadataIndex.of(all);
        Tidy tidy = new Tidy(store, metadata);
        List<Memory> open = all.stream()
                .filter(memory -> !memory.isLocked() && !memory.isPinned())
                .toList();
        List<Memory> current = all.stream()
                .filter(memory -> tidy.scope.state(memory.path()) == MemoryState.CURRENT)
                .toList();
        List<Memory> active = current.stream().filter(DuplicateJoiner::hasProse).toList();
        all.forEach(memory -> tidy.taken.add(PathRules.fold(memory.path())));
        progress.begin("Comparing", 0);
        for (Proposal dispute : Disputes.propose(store, current, metadata)) {
            tidy.proposals.add(dispute);
            // Neither is joined or archived before the user has said which is right.
            tidy.disputed.addAll(List.of(dispute.path(), ((Proposal.Disagree) dispute).other()));
        }
        tidy.joins(active, index.nearDuplicatePairs(active));
        open.stream()
                .filter(memory -> !tidy.joined.contains(memory.path()) && !tidy.disputed.contains(memory.path()))
                .forEach(tidy::move);
        open.forEach(tidy::checkFields);
        progress.begin("Following links", 0);
        tidy.proposals.addAll(new DeadLinks(store, all).in(open));
        tidy.proposals.addAll(Citations.gone(store, open, metadata));
        return tidy.proposals;
    }

    /** One plan for the accepted proposals. One that no longer fits the files is left out, with a warning. */
    public static Plan plan(Store store, List<Proposal> accepted) throws IOException {
        Draft draft = new Draft(store);
        Map<String, String> moves = new LinkedHashMap<>();
        Disputes.settle(store, draft, accepted);
        for (Proposal proposal : accepted) {
            if (proposal instanceof Proposal.Mend mend) {
                draft.edit(mend.path(), text -> Links.mend(text, mend.path(), mend.path(), mend.targets(), List.of()));
            } else if (proposal instanceof Proposal.Assign assign) {
                assign.addTo(draft);
            }
        }
        for (Proposal proposal : accepted) {
            if (proposal instanceof Proposal.Move move && isMovable(draft, move.path(), move.target())) {
                moves.put(move.path(), move.target());
            } else if (proposal instanceof Proposal.Join join
                    && isMovable(draft, join.path(), join.target())
                    && DuplicateJoiner.into(draft, join.keeper(), join.path())) {
                moves.put(join.path(), join.target());
            }
        }
        if (!moves.isEmpty()) {
            Moves.relocate(store, draft, moves);
        }
        Set<String> names = new LinkedHashSet<>();
        accepted.forEach(proposal -> names.add(PathRules.stem(proposal.path())));
        return draft.plan("tidy " + Words.some(names, 3));
    }

    private static boolean isMovable(Draft draft, String path, String target) throws IOException {
        boolean movable = draft.read(path) != null && draft.read(target) == null;
        if (!movable) {
            draft.warn(path + " was left: it has gone, or " + target + " has appeared.");
        }
        return movable;
    }

    private void move(Memory memory) {
        String path = memory.path();
        Usage.Reads reads = scores.reads(path);
        MemoryState state = scope.state(path);
        if (state.isOutdated()) {
            String reason = state == MemoryState.EXPIRED
                    ? "It expired after " + scope.index().of(path).expires() + "."
                    : "It is superseded by " + Words.some(scope.index().replacementsOf(path), 3) + ".";
            if (memory.tier() != Tier.ARCHIVE) {
                proposals.add(new Proposal.Move(
                        path, freePlace(path, Tier.ARCHIVE), reason + " No agent is given it any more."));
            }
        } else if (state == MemoryState.CURRENT
                && isDecision(memory)
                && scores.idle(path).compareTo(REVIEW_AFTER) > 0) {
            proposals.add(new Proposal.Flag(
                    path,
                    "Review this decision: nobody has read or changed it for "
                            + scores.idle(path).toDays()
                            + " days. If it no longer holds, replace it with `satchel add NEW --supersedes "
                            + PathRules.stem(path) + "`."));
        } else if (memory.tier() == Tier.DOMAIN
                && scores.idle(path).compareTo(STALE_AFTER) > 0
                && scores.of(memory) < STALE_BELOW) {
            String reason = String.format(
                    Locale.ROOT,
                    "Not changed or read for %d days; its score is %.2f, under %.1f.",
                    scores.idle(path).toDays(),
                    Math.floor(scores.of(memory) * 100) / 100,
                    STALE_BELOW);
            proposals.add(new Proposal.Move(path, freePlace(path, Tier.ARCHIVE), reason));
        } else if (memory.tier() == Tier.ARCHIVE
                && reads.inArchive() >= IN_USE_READS
                && reads.last().plus(IN_USE_WITHIN).isAfter(store.now())) {
            String reason = "Read " + reads.inArchive() + " times in the archive, last on "
                    + LocalDate.ofInstant(reads.last(), ZoneId.systemDefault()) + ".";
            proposals.add(new Proposal.Move(path, freePlace(path, Tier.DOMAIN), reason));
        }
    }

    private static boolean isDecision(Memory memory) {
        return Stream.concat(Stream.of(memory.type()), memory.tags().stream())
                .anyMatch(word -> word.matches("(?i)decisions?|adrs?"));
    }

    /** Points out the fields that do nothing as they are written. */
    private void checkFields(Memory memory) {
        Metadata fields = scope.index().of(memory.path());
        if (Frontmatter.parse(memory.content())
                .find(Metadata.PROJECT)
                .filter(entry -> entry.items().size() > 1 && entry.raw().strip().matches("(?s)[-\\[].*"))
                .isPresent()) {
            proposals.add(new Proposal.Flag(memory.path(), "It names several projects, and holds only in the first."));
        }
        if (!fields.expires().isEmpty() && fields.lastDay().isEmpty()) {
            proposals.add(new Proposal.Flag(
                    memory.path(), "Its `expires` is no date such as 2026-03-01, so it never expires."));
        }
        if (scope.index().replacedBy(memory.path()).size() < fields.supersedes().size()) {
            List<String> unknown = fields.supersedes().stream()
                    .filter(name -> !name.startsWith("team/")
                            && scope.index().resolve(fields, name).isEmpty())
                    .toList();
            if (!unknown.isEmpty()) {
                proposals.add(new Proposal.Flag(
                        memory.path(),
                        "Its `supersedes` names no memory that it can replace: " + Words.some(unknown, 3) + "."));
            }
        }
    }

    /** What is joined must lose neither its scope nor its end, and two versions of a fact must not become one text. */
    private boolean mayJoin(Memory keeper, Memory other) {
        Metadata kept = scope.index().of(keeper.path());
        Metadata leaving = scope.index().of(other.path());
        return kept.project().isSameAs(leaving.project())
                && kept.lastDay().equals(leaving.lastDay())
                && kept.paths().containsAll(leaving.paths())
                && !disputed.contains(keeper.path())
                && !disputed.contains(other.path())
                && agreeThroughout(keeper, other);
    }

    /** Texts too long to compare whole may differ anywhere. */
    private static boolean agreeThroughout(Memory one, Memory other) {
        int longest = 200_000;
        return Math.max(one.content().length(), other.content().length()) <= longest
                && new Claims(one, longest)
                        .differenceFrom(new Claims(other, longest))
                        .isEmpty();
    }

    private void joins(List<Memory> active, List<Similar> pairs) throws IOException {
        Map<String, Memory> byPath = active.stream().collect(Collectors.toMap(Memory::path, memory -> memory));
        Comparator<Memory> keptFirst = Comparator.comparing(Memory::tier)
                .thenComparingDouble(memory -> -scores.of(memory))
                .thenComparing(Memory::path);
        Filters filters = new Filters(store);
        IgnoreRules ignore = new IgnoreRules(store);
        Set<String> leaving = new HashSet<>();
        for (Similar pair : pairs) {
            List<Memory> two =
                    List.of(requireNonNull(byPath.get(pair.path())), requireNonNull(byPath.get(pair.other())));
            Memory keeper = Collections.min(two, keptFirst);
            Memory other = Collections.max(two, keptFirst);
            // Text must not cross between encrypted, ignored and clear files.
            boolean apart = filters.isEncrypted(keeper.path()) != filters.isEncrypted(other.path())
                    || ignore.ignores(keeper.path(), false) != ignore.ignores(other.path(), false)
                    || !mayJoin(keeper, other);
            if (apart
                    || keeper.isPinned()
                    || other.isPinned()
                    || leaving.contains(keeper.path())
                    || !joined.add(other.path())) {
                continue;
            }
            joined.add(keeper.path());
            leaving.add(other.path());
            String reason = "Says nearly the same as " + keeper.path() + " (" + Math.round(pair.similarity() * 100)
                    + "% alike). What only it says is added there, and it moves to the archive.";
            proposals.add(
                    new Proposal.Join(other.path(), keeper.path(), freePlace(other.path(), Tier.ARCHIVE), reason));
        }
    }

    private String freePlace(String path, Tier tier) {
        return PathRules.freePath(Moves.inTier(path, tier), candidate -> !taken.add(PathRules.fold(candidate)));
    }
}
