package dev.satchel.team.setup;

import static java.util.Objects.requireNonNull;

import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.files.Folder;
import dev.satchel.files.PrivateFiles;
import dev.satchel.git.GitProgram;
import dev.satchel.git.Origin;
import dev.satchel.git.RemoteFailure;
import dev.satchel.git.RemoteUrls;
import dev.satchel.home.Environment;
import dev.satchel.store.Project;
import dev.satchel.team.TeamLayout;
import dev.satchel.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.Constants;
import org.jspecify.annotations.Nullable;

/** The git work tree around a team's folder. It may be a project's, so only the paths that are named are committed. */
public final class Checkout implements AutoCloseable {
    /** Git says nothing while it adds thousands of files. */
    private static final Duration SILENCE = Duration.ofMinutes(10);

    static final Duration REMOTE_SILENCE = Duration.ofSeconds(60);

    private final Path folder;
    private final Environment environment;
    private final Progress progress;
    private final @Nullable Path temporary;

    private Checkout(Path folder, Environment environment, Progress progress, @Nullable Path temporary) {
        this.folder = folder;
        this.environment = environment;
        this.progress = progress;
        this.temporary = temporary;
    }

    public static Checkout at(Path folder, Environment environment, Progress progress) {
        return new Checkout(folder, environment, progress, null);
    }

    /** A clone that lasts until it is closed; {@code inside} is the team's folder in it. */
    public static Checkout cloned(String url, String inside, Environment environment, Progress progress)
            throws IOException {
        Path temporary = Files.createTempDirectory("satchel-team");
        try {
            Checkout top = new Checkout(temporary, environment, progress, null);
            requireReached(top.remoteGit("clone", "--progress", "--no-tags", "--", url, "."));
            if (top.head().isEmpty()) {
                // A bare repository's HEAD may name a branch that nobody pushed.
                Stream.of("main", "master")
                        .filter(name -> top.git("rev-parse", "--verify", "-q", "origin/" + name)
                                .ok())
                        .findFirst()
                        .ifPresent(name -> top.runOrFail("checkout", "-q", name));
            }
            Path settings = new Folder(temporary).resolve((inside.isEmpty() ? "" : inside + "/") + TeamLayout.SETTINGS);
            return new Checkout(requireNonNull(settings.getParent()), environment, progress, temporary);
        } catch (RuntimeException e) {
            PrivateFiles.deleteTree(temporary);
            throw e;
        }
    }

    public static boolean isBare(Path directory) {
        return Files.isRegularFile(directory.resolve("HEAD")) && Files.isDirectory(directory.resolve("objects"));
    }

    public Path folder() {
        return folder;
    }

    public boolean isInRepository() throws IOException {
        return Project.at(folder).isPresent() && !git("check-ignore", "-q", ".").ok();
    }

    /** Whether a branch is checked out that has a remote to go to. */
    public boolean hasRemote() {
        return !branch().isEmpty() && git("remote", "get-url", remote()).ok();
    }

    /** Fetches and fast-forwards. False if the branch has commits of its own, which are not Satchel's to publish. */
    public boolean catchUp() {
        GitProgram.Result fetch =
                remoteGit("fetch", "--progress", "--no-tags", "--no-recurse-submodules", remote(), remoteBranch());
        if (!fetch.ok() && fetch.err().contains("couldn't find remote ref")) {
            return head().isEmpty();
        }
        requireReached(fetch);
        if (!head().isEmpty()
                && !git("merge-base", "--is-ancestor", "HEAD", "FETCH_HEAD").ok()) {
            return false;
        }
        runOrFail("merge", "-q", "--ff-only", "FETCH_HEAD");
        return true;
    }

    public boolean isDetached() {
        return branch().isEmpty();
    }

    /** Whether a markdown file in this folder is new or edited, and not committed. One that git ignores counts. */
    public boolean hasUncommittedMarkdown(String path) {
        String files = ":(icase)" + path + "/*.";
        GitProgram.Result status = git(
                "status", "--porcelain", "--untracked-files=all", "--ignored", "--", files + "md", files + "markdown");
        return status.out().lines().anyMatch(line -> !line.startsWith(" D") && !line.startsWith("D "));
    }

    /** Commits what changed under these paths, but for some files, and says whether anything had. */
    public boolean commit(Collection<String> paths, Collection<String> except, String message) {
        List<String> known = paths.stream()
                .filter(path -> Files.exists(folder.resolve(path))
                        || !git("ls-files", "--", path).out().isEmpty())
                .toList();
        if (known.isEmpty()) {
            return false;
        }
        runOrFail(with(known, except, "add", "--all", "--force", "--"));
        List<String> changed = known.stream()
                .filter(path -> !git(with(List.of(path), except, "diff", "--cached", "--quiet", "--"))
                        .ok())
                .toList();
        if (!changed.isEmpty()) {
            runOrFail(with(changed, except, "commit", "-q", "--only", "-m", message, "--"));
        }
        return !changed.isEmpty();
    }

    /**
     * Pushes, never by force. False if another push came first. It does not go through {@link Origin}, which would tell
     * a pre-push hook that the gate has passed the commit, and knows only the remote {@code origin}.
     */
    public boolean push() {
        String refspec = "HEAD:" + remoteBranch();
        GitProgram.Result push =
                remoteGit("push", "--progress", "--porcelain", "--no-follow-tags", "--set-upstream", remote(), refspec);
        if (!push.ok() && Origin.lostRace(push)) {
            return false;
        }
        requireReached(push);
        return true;
    }

    /** Takes back the commit that was just made. Other changes in the work tree stay. */
    public void dropCommit() {
        runOrFail("reset", "-q", "--keep", "HEAD~1");
    }

    @Override
    public void close() throws IOException {
        if (temporary != null) {
            PrivateFiles.deleteTree(temporary);
        }
    }

    /** Whether all it has is the commit that {@link TeamInit} made, which no other remote has got. */
    boolean isNewFor(String url) {
        return output("log", "-2", "--format=%s").equals(TeamInit.SUBJECT)
                && (!git("rev-parse", "--verify", "-q", "@{upstream}").ok()
                        || output("config", "remote.origin.url").equals(url));
    }

    String head() {
        return output("rev-parse", "--verify", "-q", "HEAD");
    }

    void runOrFail(String... arguments) {
        GitProgram.Result result = git(arguments);
        if (!result.ok()) {
            String said =
                    Words.shorten(RemoteUrls.withoutCredentials(result.err()).strip(), 400);
            throw SatchelException.failed(
                    "`git " + arguments[0] + "` failed in " + folder + ": " + said,
                    "Nothing was lost. `git status` there shows what is in the way.");
        }
    }

    private String branch() {
        return output("symbolic-ref", "-q", "--short", "HEAD");
    }

    private String remote() {
        return output("config", "--default", "origin", "branch." + branch() + ".remote");
    }

    private String remoteBranch() {
        return output("config", "--default", Constants.R_HEADS + branch(), "branch." + branch() + ".merge");
    }

    private static void requireReached(GitProgram.Result result) {
        if (!result.ok()) {
            fail(RemoteFailure.of(result, REMOTE_SILENCE));
        }
    }

    static void fail(RemoteFailure failure) {
        SatchelException cause = failure.toException();
        String hint = "Check that plain git can fetch and push there, then run this again."
                + (failure.reason() == RemoteFailure.Reason.REFUSED
                        ? " A CI job must be allowed to push too; on GitLab, Gitea and Forgejo it can use the secret SATCHEL_PUSH_TOKEN."
                        : "");
        throw new SatchelException(cause.kind(), cause.getMessage(), hint, null);
    }

    private String output(String... arguments) {
        return git(arguments).out().strip();
    }

    private GitProgram.Result remoteGit(String... arguments) {
        return new GitProgram(environment, folder, REMOTE_SILENCE).run(progress, Map.of(), arguments);
    }

    private GitProgram.Result git(String... arguments) {
        GitProgram git = new GitProgram(environment, folder, SILENCE);
        List<String> command = new ArrayList<>(List.of("-c", "gc.auto=0", "-c", "maintenance.auto=false"));
        // A CI job has no identity.
        if (arguments[0].equals("commit")
                && git.settings("^user\\.(name|email)$").size() < 2) {
            command.addAll(List.of("-c", "user.name=Satchel", "-c", "user.email=satchel@localhost"));
        }
        command.addAll(List.of(arguments));
        return git.run(progress, Map.of(), command.toArray(String[]::new));
    }

    private static String[] with(List<String> paths, Collection<String> except, String... start) {
        return Stream.of(Stream.of(start), paths.stream(), except.stream().map(path -> ":(exclude,literal)" + path))
                .flatMap(words -> words)
                .toArray(String[]::new);
    }
}
