package dev.satchel.team.member;

import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.commit.Messages;
import dev.satchel.files.FileMutex;
import dev.satchel.files.PathRules;
import dev.satchel.files.PrivateFiles;
import dev.satchel.gate.Gate;
import dev.satchel.gate.Hold;
import dev.satchel.git.Blob;
import dev.satchel.git.Delta;
import dev.satchel.git.GitProgram;
import dev.satchel.git.ObjectWriter;
import dev.satchel.git.Origin;
import dev.satchel.git.RemoteFailure;
import dev.satchel.git.Repo;
import dev.satchel.internal.push.PushRetry;
import dev.satchel.store.Store;
import dev.satchel.team.TeamFiles;
import dev.satchel.team.TeamMemory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/** A team's repository as this device last fetched it. One process has it open at a time. Paths are in the team's folder. */
public final class TeamRepo implements AutoCloseable {

    private static final int PUSH_ATTEMPTS = 12;
    /** Long, since schedules make many members push at once. */
    private static final Duration PUSH_PAUSE = Duration.ofMillis(250);

    private final Store store;
    private final Membership team;
    private final FileMutex lock;
    private final Repo repo;
    private final Origin origin;
    private final Duration patience;
    private final Progress progress;

    /** Files to write, by path; an empty one is deleted. It is asked again when another push came first. */
    public interface Edit {
        Map<String, Optional<byte[]>> on(TeamFiles files) throws IOException;
    }

    private TeamRepo(Store store, Membership team, FileMutex lock, Repo repo, Duration patience, Progress progress) {
        this.store = store;
        this.team = team;
        this.lock = lock;
        this.repo = repo;
        Path clone = repo.jgit().getWorkTree().toPath();
        this.origin = new Origin(repo, new GitProgram(store.environment(), clone, patience));
        this.patience = patience;
        this.progress = progress;
    }

    static TeamRepo open(Store store, Membership team, Path directory, Duration patience, Progress progress)
            throws IOException {
        FileMutex lock = FileMutex.acquire(
                        PrivateFiles.createDirectories(directory).resolve("lock"), patience, progress)
                .orElseThrow(() -> SatchelException.failed(
                        "Another Satchel is busy with the team " + team.name() + ".", "Try again in a moment."));
        try {
            Path clone = directory.resolve("clone");
            Repo.discardIfHalfMade(clone);
            if (!Files.exists(clone.resolve(".git"))) {
                Repo.create(clone);
            }
            TeamRepo opened = new TeamRepo(store, team, lock, Repo.open(clone), patience, progress);
            if (!opened.origin.url().equals(Optional.of(team.url()))) {
                opened.origin.setUrl(team.url());
            }
            return opened;
        } catch (IOException | RuntimeException e) {
            lock.close();
            throw e;
        }
    }

    public Membership team() {
        return team;
    }

    public Store store() {
        return store;
    }

    /** Fails with the kind {@code UNREACHABLE} if the remote does not answer. */
    public void fetch() throws IOException {
        origin.fetch(progress).ifPresent(this::fail);
    }

    /** Changes when the shared branch does. */
    public String version() throws IOException {
        return ObjectId.toString(tip());
    }

    /** The shared branch. */
    public TeamFiles files() throws IOException {
        return filesAt(tip());
    }

    /** The active merged memories of the projects that were joined, by project, with secrets masked. */
    public SortedMap<String, List<TeamMemory>> memories() throws IOException {
        TeamFiles files = files();
        Gate gate = new Gate(store);
        SortedMap<String, List<TeamMemory>> byProject = new TreeMap<>();
        for (String path : Delivery.merged(files, team)) {
            TeamMemory.read(files, path, gate::mask)
                    .ifPresent(memory -> byProject
                            .computeIfAbsent(memory.project(), name -> new ArrayList<>())
                            .add(memory));
        }
        return byProject;
    }

    /** Commits through the gate and pushes to the shared branch, never by force. Says whether anything changed. */
    public boolean push(Edit edit, String subject) throws IOException {
        return pushTo(origin.branch(), false, edit, subject);
    }

    /** A pull request on a topic, such as {@code share/ada}. Call {@link #fetch} first. */
    public Proposal proposal(String topic) throws IOException {
        return new Proposal(this, team.access().connect(team.url(), store.environment(), patience, progress), topic);
    }

    @Override
    public void close() throws IOException {
        repo.close();
        lock.close();
    }

    Repo git() {
        return repo;
    }

    String branch() throws IOException {
        return origin.branch();
    }

    @Nullable
    ObjectId tip() throws IOException {
        return origin.fetched();
    }

    static String remoteRef(String branch) {
        return "refs/remotes/origin/" + branch;
    }

    /** The shared branch as it would be with the commit merged. */
    CommitFiles filesAt(@Nullable ObjectId commit) throws IOException {
        Map<String, Blob> tree = new HashMap<>(repo.files(tip()));
        ahead(commit).forEach(delta -> tree.compute(delta.path(), (path, old) -> delta.after()));
        return new CommitFiles(repo, tree, prefix());
    }

    /** With {@code afresh}, the edit replaces what the branch had changed so far. */
    boolean pushTo(String branch, boolean afresh, Edit edit, String subject) throws IOException {
        PushRetry retry = new PushRetry(PUSH_ATTEMPTS, PUSH_PAUSE);
        while (true) {
            ObjectId before = repo.ref(remoteRef(branch));
            ObjectId carried = afresh ? null : before;
            ObjectId commit = commit(before, ahead(carried), edit.on(filesAt(carried)), subject);
            if (commit == null) {
                return false;
            }
            Origin.Pushed pushed = origin.push(commit, branch, progress);
            if (pushed instanceof Origin.Pushed.Done) {
                repo.setRef(remoteRef(branch), commit);
                return true;
            }
            retry.failureOrWait(pushed, before).ifPresent(this::fail);
            fetch();
        }
    }

    /** A commit on {@code before} that also takes in the shared branch, so that its pull request cannot conflict. */
    private @Nullable ObjectId commit(
            @Nullable ObjectId before, List<Delta> carried, Map<String, Optional<byte[]>> files, String subject)
            throws IOException {
        Gate gate = new Gate(store);
        ObjectId tip = tip();
        Map<String, Delta> deltas = new TreeMap<>();
        carried.forEach(delta -> deltas.put(delta.path(), delta));
        boolean changed = false;
        try (ObjectWriter writer = repo.writer(files.size())) {
            for (Map.Entry<String, Optional<byte[]>> file : files.entrySet()) {
                String path = prefix() + file.getKey();
                Blob old = deltas.containsKey(path)
                        ? deltas.get(path).after()
                        : repo.files(tip).get(path);
                byte[] bytes = file.getValue().orElse(null);
                Blob blob = bytes == null ? null : writer.blob(requireSendable(gate, path, bytes), false);
                changed |= !Objects.equals(old, blob);
                deltas.put(path, new Delta(path, old, blob));
            }
            if (!changed) {
                return null;
            }
            boolean behind = tip != null && !tip.equals(repo.mergeBase(tip, before));
            List<ObjectId> parents = Stream.of(before, behind ? tip : null)
                    .filter(Objects::nonNull)
                    .toList();
            return writer.commit(
                    writer.tree(tip, List.copyOf(deltas.values())),
                    parents,
                    Messages.author(store, gate),
                    gate.mask(subject) + "\n");
        }
    }

    private byte[] requireSendable(Gate gate, String path, byte[] bytes) throws IOException {
        Optional<Hold> hold = PathRules.isSafe(path) && hasRoomFor(path)
                ? gate.inspect(path, bytes, null)
                : Optional.of(Hold.because(path, "a link or a file is in the way in the team's repository"));
        if (hold.isPresent()) {
            throw SatchelException.failed(
                    path + " cannot go to the team: " + hold.get().reason() + ".",
                    "Nothing was sent. Mend the cause and try again.");
        }
        return bytes;
    }

    private boolean hasRoomFor(String path) throws IOException {
        String folder = PathRules.parent(path);
        return folder.isEmpty() || (!repo.files(tip()).containsKey(folder) && hasRoomFor(folder));
    }

    /** What a branch changes in the team's folder. Anyone may have pushed to it, so the rest is not carried along. */
    private List<Delta> ahead(@Nullable ObjectId commit) throws IOException {
        return commit == null || commit.equals(tip())
                ? List.of()
                : repo.diff(repo.mergeBase(commit, tip()), commit).stream()
                        .filter(delta -> delta.path().startsWith(prefix()))
                        .toList();
    }

    private String prefix() {
        return team.folder().isEmpty() ? "" : team.folder() + "/";
    }

    private void fail(RemoteFailure failure) {
        String hint = switch (failure.reason()) {
            case UNREACHABLE -> "Check the network, and the address " + team.shownUrl() + ".";
            case REFUSED -> "Check the address and your rights there. A protected branch needs `satchel share --pr`.";
            default -> "`git ls-remote " + team.shownUrl() + "` has to work without asking for anything.";
        };
        throw new SatchelException(failure.toException().kind(), "Team repository: " + failure.message(), hint, null);
    }
}
