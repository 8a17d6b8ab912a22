package dev.satchel.team.member;

import static java.util.Objects.requireNonNull;

import dev.satchel.base.SatchelException;
import dev.satchel.gate.Gate;
import dev.satchel.team.TeamFiles;
import dev.satchel.team.TeamLayout;
import dev.satchel.team.hosts.PullRequest;
import dev.satchel.team.hosts.PullRequests;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.ObjectId;

/**
 * Changes that go to the team as a pull request, from the branch {@code satchel/TOPIC/N}. While one is open, more
 * changes join it. After it is merged or closed, the next starts afresh on a new branch, so that nothing is pushed by
 * force and nothing that was turned down comes back unasked.
 */
public final class Proposal {
    /** Marks a branch that was pushed from here, for which the host has not yet opened a pull request. */
    private static final String UNOPENED = "refs/satchel/unopened/";

    private static final int MOST_EARLIER = 20;

    private final TeamRepo repo;
    private final PullRequests host;
    private final String branch;
    private final boolean isLeftOver;
    private Optional<PullRequest> request;

    Proposal(TeamRepo repo, PullRequests host, String topic) throws IOException {
        this.repo = repo;
        this.host = host;
        if (repo.tip() == null) {
            throw SatchelException.failed(
                    "The team's repository is empty, so a pull request has no branch to go to.",
                    "Push what `satchel team init` writes first.");
        }
        String prefix = "satchel/"
                + Stream.of(topic.split("/", -1))
                        .map(part -> TeamLayout.slug(part, "x"))
                        .collect(Collectors.joining("/"))
                + "/";
        String refs = TeamRepo.remoteRef(prefix);
        int last = repo.git().jgit().getRefDatabase().getRefsByPrefix(refs).stream()
                .map(ref -> ref.getName().substring(refs.length()))
                .filter(number -> number.matches("\\d{1,9}"))
                .mapToInt(Integer::parseInt)
                .max()
                .orElse(0);
        request = last == 0 ? Optional.empty() : host.find(prefix + last);
        isLeftOver = request.isEmpty() && repo.git().ref(UNOPENED + prefix + last) != null;
        branch = prefix + (request.isPresent() || isLeftOver ? last : last + 1);
    }

    /** The pull request that is open, if one is. */
    public Optional<PullRequest> request() {
        return request;
    }

    /** The team's files as they will be once the open pull request is merged. */
    public TeamFiles files() throws IOException {
        return request.isPresent() ? repo.filesAt(repo.git().ref(TeamRepo.remoteRef(branch))) : repo.files();
    }

    /** The team's files with each of the last proposals before this one whose branch is still there, merged or not. */
    public List<TeamFiles> earlier() throws IOException {
        String prefix = branch.substring(0, branch.lastIndexOf('/') + 1);
        int number = Integer.parseInt(branch.substring(prefix.length()));
        List<TeamFiles> earlier = new ArrayList<>();
        for (int at = Math.max(1, number - MOST_EARLIER); at < number; at++) {
            ObjectId tip = repo.git().ref(TeamRepo.remoteRef(prefix + at));
            if (tip != null) {
                earlier.add(repo.filesAt(tip));
            }
        }
        return earlier;
    }

    /** Pushes through the gate, and opens the pull request unless it is open. Empty if there is nothing to propose. */
    public Optional<PullRequest> send(TeamRepo.Edit edit, String title, String text) throws IOException {
        // What an attempt that failed left on the branch was in no preview of this one.
        boolean changed = repo.pushTo(branch, isLeftOver && request.isEmpty(), edit, title);
        if (request.isEmpty() && changed) {
            Gate gate = new Gate(repo.store());
            repo.git().setRef(UNOPENED + branch, requireNonNull(repo.git().ref(TeamRepo.remoteRef(branch))));
            request = Optional.of(host.open(branch, repo.branch(), gate.mask(title), gate.mask(text)));
        }
        if (request.isPresent()) {
            repo.git().deleteRef(UNOPENED + branch);
        }
        return request;
    }
}
