package dev.satchel.team.merge;

import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.internal.push.PushRetry;
import dev.satchel.team.TeamLayout;
import dev.satchel.team.setup.Checkout;
import java.io.IOException;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;

/** The whole job, as CI or a person runs it: catch up, merge, commit, push, and again if another push came first. */
public record MergeJob(MergeReport report, boolean committed, boolean pushed, List<String> warnings) {
    private static final int PUSH_ATTEMPTS = 5;

    /** The last step to take. Only {@code PUSH} contacts the remote. */
    public enum Reach {
        PREVIEW,
        WRITE,
        COMMIT,
        PUSH
    }

    public static MergeJob run(Checkout checkout, LocalDate today, Reach reach, Progress progress) throws IOException {
        boolean commits = reach.compareTo(Reach.COMMIT) >= 0 && checkout.isInRepository();
        boolean remote = commits && reach == Reach.PUSH && checkout.hasRemote();
        if (commits && checkout.hasUncommittedMarkdown(TeamLayout.CONTRIBUTIONS)) {
            // They have passed no gate, so they are not Satchel's to publish.
            String warning =
                    "Some contributions here are not committed, so the result is not either. Commit and push both with git.";
            return new MergeJob(
                    TeamMerge.run(checkout.folder(), today, false, progress), false, false, List.of(warning));
        }
        PushRetry retry = new PushRetry(PUSH_ATTEMPTS, Duration.ofMillis(50));
        while (true) {
            boolean caughtUp = remote && checkout.catchUp();
            MergeReport report = TeamMerge.run(checkout.folder(), today, reach == Reach.PREVIEW, progress);
            String message = "merge: " + report.active() + " active, " + report.archived() + " archived [skip ci]";
            boolean committed = commits && checkout.commit(TeamLayout.FOLDERS, report.strays(), message);
            if (remote && !caughtUp) {
                String warning =
                        "This branch has commits that its remote lacks, so nothing was pulled or pushed. Run `git pull` and `git push` there.";
                return new MergeJob(report, committed, false, List.of(warning));
            } else if (committed && reach == Reach.PUSH && checkout.isDetached()) {
                String warning =
                        "No branch is checked out, so nothing was pushed. Run `git checkout -B BRANCH` before the merge.";
                return new MergeJob(report, true, false, List.of(warning));
            } else if (!committed || !remote) {
                return new MergeJob(report, committed, false, List.of());
            }
            boolean pushed = false;
            try {
                pushed = checkout.push();
            } finally {
                // Left in place, the commit would look like a person's own to the next run. It can be made again.
                if (!pushed) {
                    checkout.dropCommit();
                }
            }
            if (pushed) {
                return new MergeJob(report, true, true, List.of());
            } else if (!retry.waitForNextAttempt()) {
                throw SatchelException.failed(
                        "Other pushes kept coming first.", "Nothing was lost. Run `satchel team merge` again.");
            }
        }
    }
}
