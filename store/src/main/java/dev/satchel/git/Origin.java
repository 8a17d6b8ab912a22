package dev.satchel.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.Progress;
import dev.satchel.files.PrivateFiles;
import dev.satchel.internal.io.Subprocess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.lib.StoredConfig;
import org.jspecify.annotations.Nullable;

/** A repository's remote: where it is, which branch is shared, and fetching from and pushing to it. */
public final class Origin {
    private static final String NAME = "origin";
    private static final String FETCHED = "refs/remotes/origin/";
    private static final String ALL_BRANCHES = "+refs/heads/*:" + FETCHED + "*";

    /** The remote's tip as Satchel last took it in. Plain {@code git fetch} does not move it. */
    private static final String ACCEPTED = "refs/satchel/remote";

    private final Repo repo;
    private final GitProgram git;

    /** What became of a push. */
    public sealed interface Pushed {
        record Done() implements Pushed {}

        /** Another device pushed first. */
        record LostRace(RemoteFailure ifItGoesOn) implements Pushed {}

        record Failed(RemoteFailure failure) implements Pushed {}
    }

    public Origin(Repo repo, GitProgram git) {
        this.repo = repo;
        this.git = git;
    }

    public Optional<String> url() {
        return Optional.ofNullable(config().getString("remote", NAME, "url"));
    }

    /** Sets the remote, or with an empty address removes it. */
    public void setUrl(String url) throws IOException {
        StoredConfig config = config();
        if (url.isEmpty()) {
            config.unsetSection("remote", NAME);
        } else {
            config.setString("remote", NAME, "url", url);
            config.setString("remote", NAME, "fetch", ALL_BRANCHES);
        }
        config.save();
        repo.checkAndCopyConfig();
    }

    /** Fetches every branch, and settles which is shared if that is still open. Empty on success. */
    public Optional<RemoteFailure> fetch(Progress progress) throws IOException {
        GitProgram.Result result = fetchOnce(progress);
        if (!result.ok() && result.err().contains("cannot lock ref")) {
            // Another fetch was at work: an editor's, or that of a Satchel that was killed.
            result = fetchOnce(progress);
        }
        if (!result.ok()) {
            return Optional.of(RemoteFailure.of(result, git.silenceLimit()));
        }
        if (fetched() == null || !isTracking()) {
            share(discoverBranch(progress));
        }
        Packing.ifDue(repo, git.environment());
        return Optional.empty();
    }

    /** Whether there is nothing to send or to fetch, by one question to the remote. False if it does not answer. */
    public boolean isLevel(Progress progress) throws IOException {
        ObjectId head = repo.head();
        return url().isPresent() && head != null && head.equals(accepted()) && hasTip(git, branch(), head, progress);
    }

    /** Whether the remote says that its branch is at this commit. */
    public static boolean hasTip(GitProgram git, String branch, ObjectId tip, Progress progress) {
        String ref = Constants.R_HEADS + branch;
        String listing = git.run(progress, Map.of(), "ls-remote", NAME, ref).out();
        return listing.lines().anyMatch((tip.name() + "\t" + ref)::equals);
    }

    /** The shared branch's tip as of the last fetch; null for an empty remote. */
    public @Nullable ObjectId fetched() throws IOException {
        return url().isEmpty() ? null : repo.ref(FETCHED + branch());
    }

    /** The last tip that was merged or pushed here; null if none was, from this address. */
    public @Nullable ObjectId accepted() throws IOException {
        boolean sameRemote = url().map(Origin::digest)
                .equals(Optional.ofNullable(config().getString("satchel", null, "acceptedFrom")));
        return sameRemote ? repo.ref(ACCEPTED) : null;
    }

    /** The same, from whichever address the store had then. */
    public @Nullable ObjectId lastAccepted() throws IOException {
        return repo.ref(ACCEPTED);
    }

    /** Whether the last fetch found the remote without commits that it once had, and that this branch still has. */
    public boolean wasRewritten() throws IOException {
        ObjectId remote = fetched();
        ObjectId accepted = accepted();
        return remote != null
                && accepted != null
                && !accepted.equals(repo.mergeBase(accepted, remote))
                && accepted.equals(repo.mergeBase(accepted, repo.head()));
    }

    public void accept(ObjectId tip) throws IOException {
        repo.setRef(ACCEPTED, tip);
        if (accepted() == null) {
            StoredConfig config = config();
            config.setString("satchel", null, "acceptedFrom", digest(url().orElse("")));
            config.save();
        }
    }

    /** Pushes one commit, never by force. The pre-push hook is told that the gate has already seen it. */
    public Pushed push(ObjectId commit, Progress progress) throws IOException {
        return push(commit, branch(), progress);
    }

    /** The same, to any branch. */
    public Pushed push(ObjectId commit, String branch, Progress progress) {
        String push =
                "-c remote.origin.mirror=false push --progress --porcelain --no-follow-tags --recurse-submodules=no";
        String[] arguments = Subprocess.arguments(push, NAME, commit.name() + ":" + Constants.R_HEADS + branch);
        GitProgram.Result result = git.run(progress, Map.of("SATCHEL_GATED", commit.name()), arguments);
        if (result.ok()) {
            return new Pushed.Done();
        }
        RemoteFailure failure = RemoteFailure.of(result, git.silenceLimit());
        return lostRace(result) ? new Pushed.LostRace(failure) : new Pushed.Failed(failure);
    }

    /** Whether a push failed because another came first. */
    public static boolean lostRace(GitProgram.Result result) {
        return Pattern.compile("\\[rejected]|cannot lock ref|failed to (update ref|lock)|incorrect old value"
                        + "|reference already exists")
                .matcher(result.out() + result.err())
                .find();
    }

    /** The name of the shared branch on the remote. */
    public String branch() throws IOException {
        String local = repo.branch().orElse("main");
        String upstream = config().getString("branch", local, "merge");
        return upstream == null ? local : Repository.shortenRefName(upstream);
    }

    private GitProgram.Result fetchOnce(Progress progress) throws IOException {
        StaleLocks.clearFetched(repo.gitDirectory(), progress);
        String fetch = "-c maintenance.auto=false fetch --progress --prune --no-tags --no-recurse-submodules";
        return git.run(progress, Map.of(), Subprocess.arguments(fetch, NAME, ALL_BRANCHES));
    }

    /** Tracks {@code branch}, and gives the local branch its name so that plain {@code git push} works. */
    private void share(String branch) throws IOException {
        Optional<String> local = repo.branch();
        if (local.isEmpty()) {
            return;
        }
        String name = local.get();
        if (!name.equals(branch) && repo.ref(Constants.R_HEADS + branch) == null) {
            ObjectId head = repo.head();
            if (head != null) {
                repo.setRef(Constants.R_HEADS + branch, head);
            }
            repo.attach(branch);
            repo.deleteRef(Constants.R_HEADS + name);
            name = branch;
        }
        StoredConfig config = config();
        config.setString("branch", name, "remote", NAME);
        config.setString("branch", name, "merge", Constants.R_HEADS + branch);
        config.save();
    }

    private boolean isTracking() throws IOException {
        return config().getString("branch", repo.branch().orElse("main"), "merge") != null;
    }

    private String discoverBranch(Progress progress) throws IOException {
        List<String> branches = repo.jgit().getRefDatabase().getRefsByPrefix(FETCHED).stream()
                .map(ref -> ref.getName().substring(FETCHED.length()))
                .filter(name -> !name.equals(Constants.HEAD))
                .sorted()
                .toList();
        if (branches.isEmpty()) {
            return unbornBranch(progress);
        }
        String listing = git.run(progress, Map.of(), "ls-remote", "--symref", NAME, Constants.HEAD)
                .out();
        return Stream.of(branchIn(listing).orElse(""), "main", "master")
                .filter(branches::contains)
                .findFirst()
                .orElse(branches.get(0));
    }

    /** Only a clone learns which branch an empty remote expects. On any other, its HEAD would point nowhere. */
    private String unbornBranch(Progress progress) throws IOException {
        String current = branch();
        Path probe = repo.gitDirectory().resolve("satchel/probe");
        PrivateFiles.deleteTree(probe);
        try {
            String url = url().orElseThrow();
            String[] clone = {
                "-c", "init.defaultBranch=" + current, "clone", "--bare", "--template=", "--", url, probe.toString()
            };
            boolean cloned = git.run(progress, Map.of(), clone).ok();
            return cloned ? branchIn(Files.readString(probe.resolve("HEAD"))).orElse(current) : current;
        } finally {
            PrivateFiles.deleteTree(probe);
        }
    }

    private static Optional<String> branchIn(String symbolicRef) {
        Matcher matcher = Pattern.compile("ref: refs/heads/(\\S+)").matcher(symbolicRef);
        return matcher.find() && Repository.isValidRefName(Constants.R_HEADS + matcher.group(1))
                ? Optional.of(matcher.group(1))
                : Optional.empty();
    }

    private static String digest(String url) {
        return Blob.idOf(RemoteUrls.identity(url).getBytes(UTF_8)).name();
    }

    private StoredConfig config() {
        return repo.jgit().getConfig();
    }
}
