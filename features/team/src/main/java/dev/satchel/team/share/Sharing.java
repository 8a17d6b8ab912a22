package dev.satchel.team.share;

import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.team.Contribution;
import dev.satchel.team.Member;
import dev.satchel.team.TeamFiles;
import dev.satchel.team.TeamLayout;
import dev.satchel.team.TeamSettings;
import dev.satchel.team.hosts.PullRequest;
import dev.satchel.team.member.Identity;
import dev.satchel.team.member.Proposal;
import dev.satchel.team.member.TeamRepo;
import dev.satchel.team.member.Teams;
import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Fetches a team's repository, plans a share, and pushes what was agreed to. It writes only in the member's folder. */
public final class Sharing {
    private static final int MOST_LISTED = 50;

    private final TeamRepo repo;
    private final boolean byPullRequest;
    private final Progress progress;
    private @Nullable Proposal proposal;
    private @Nullable SatchelException obstacle;

    /** Fetches. If that fails, planning still works from what was last fetched. */
    public Sharing(TeamRepo repo, boolean byPullRequest, Progress progress) throws IOException {
        this.repo = repo;
        this.byPullRequest = byPullRequest;
        this.progress = progress;
        try {
            repo.fetch();
            TeamSettings.read(repo.files());
            if (byPullRequest) {
                proposal =
                        repo.proposal("share/" + Identity.of(repo, repo.files()).name());
            }
        } catch (SatchelException e) {
            if (e.kind() == SatchelException.Kind.CANCELLED) {
                throw e;
            }
            obstacle = e;
        }
    }

    /** What would stop a send. */
    public Optional<SatchelException> obstacle() {
        return Optional.ofNullable(obstacle);
    }

    /** The member's pull request, if one is open. */
    public Optional<PullRequest> request() {
        return proposal == null ? Optional.empty() : proposal.request();
    }

    public SharePlan plan(Selection selection) throws IOException {
        return new SharePlanner(repo, files(), progress).plan(selection);
    }

    SharePlan planExactly(Set<String> names, boolean withdraws) throws IOException {
        return new SharePlanner(repo, files(), progress).planExactly(names, withdraws);
    }

    /** If the team cannot be reached, the plan waits in the {@link Outbox} and this fails as {@code UNREACHABLE}. */
    public void send(SharePlan plan) throws IOException {
        Outbox outbox = new Outbox(new Teams(repo.store()).state(repo.team()));
        try {
            if (!plan.items().isEmpty()) {
                String subject =
                        "share: " + plan.summary() + " from " + plan.member().name();
                publish(files -> filesOf(plan, files), subject, describe(plan));
            }
            outbox.settle(plan);
        } catch (SatchelException e) {
            if (e.kind() != SatchelException.Kind.UNREACHABLE) {
                throw e;
            }
            outbox.add(plan, byPullRequest);
            throw new SatchelException(
                    e.kind(), e.getMessage(), "What you chose goes out with the next `satchel sync`.", e);
        }
    }

    /** Opts the member in to a profile, or out. */
    public void setInsights(boolean on) throws IOException {
        String name = Identity.of(repo, files()).name();
        TeamRepo.Edit edit = files -> {
            Member old = Identity.of(repo, files);
            Member next = new Member(old.name(), old.stores(), on, old.withdrawn(), old.reads());
            return Map.of(Member.pathOf(old.name()), Optional.of(next.bytes()));
        };
        publish(edit, "share: " + name + " opts " + (on ? "in to" : "out of") + " insights", "");
    }

    private TeamFiles files() throws IOException {
        return proposal == null ? repo.files() : proposal.files();
    }

    private void publish(TeamRepo.Edit edit, String subject, String text) throws IOException {
        if (obstacle != null) {
            throw obstacle;
        } else if (proposal == null) {
            repo.push(edit, subject);
        } else {
            proposal.send(edit, subject, text);
        }
    }

    /** The member's file is read again, since another of their devices may just have pushed. */
    private Map<String, Optional<byte[]>> filesOf(SharePlan plan, TeamFiles files) throws IOException {
        Member member = Identity.of(repo, files);
        if (!member.name().equals(plan.member().name())) {
            throw SatchelException.failed(
                    "Someone else has just taken the name " + plan.member().name() + ".", "Run the command again.");
        }
        LocalDate today = LocalDate.ofInstant(repo.store().now(), ZoneOffset.UTC);
        Set<String> withdrawn = new TreeSet<>(member.withdrawn());
        Map<String, Optional<byte[]>> written = new TreeMap<>();
        for (SharePlan.Item item : plan.items()) {
            Contribution sent = item.contribution();
            List<String> digests = SharePlanner.withdrawalDigests(sent.origin(), sent.content());
            if (item.action() == SharePlan.Action.WITHDRAW) {
                // One that only went out of date may be sent again when it holds again.
                if (!plan.skipped().containsKey(item.path())) {
                    withdrawn.addAll(digests);
                }
                sent = sent.withdrawal(today);
            } else {
                digests.forEach(withdrawn::remove);
            }
            written.put(sent.pathIn(TeamLayout.CONTRIBUTIONS), Optional.of(sent.bytes()));
        }
        Map<String, Integer> reads = plan.member().reads();
        Member next = new Member(member.name(), member.stores(), member.insights(), List.copyOf(withdrawn), reads);
        written.put(Member.pathOf(member.name()), Optional.of(next.bytes()));
        return written;
    }

    /** Ids only: they hold nothing that a host would take for markup, a mention or a command. */
    private static String describe(SharePlan plan) {
        return plan.items().stream()
                        .limit(MOST_LISTED)
                        .map(item -> "- " + item.action().label() + " `"
                                + item.contribution().id() + "`\n")
                        .collect(Collectors.joining())
                + "\nLater shares join this pull request while it is open.\n";
    }
}
