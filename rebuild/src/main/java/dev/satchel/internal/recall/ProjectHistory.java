package dev.satchel.internal.recall;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.files.PrivateFiles;
import dev.satchel.gate.Rules;
import dev.satchel.git.GitProgram;
import dev.satchel.internal.io.Subprocess;
import dev.satchel.store.Project;
import dev.satchel.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/** What a project's git says of the work in it. Each question is asked once, when it is first needed. */
public final class ProjectHistory {
    /** Where git cannot answer, as in a vast repository on a cold disk, the agent does without. */
    private static final Duration HURRIED = Duration.ofMillis(400);

    private static final int COMMITS = 1000;
    private static final int RECENT_COMMITS = 10;

    /** Files of a commit that say something about it. One that changes more is a rename or a new format. */
    private static final int MOST_FILES = 20;

    private static final String BRANCH = "ref: refs/heads/";
    private static final String SUBJECT = "\u0001";
    private static final String DELETED = "D ";
    private static final String RECENT = "R ";

    private final Store store;
    private final Project project;
    private final GitProgram git;
    private final FutureTask<List<String>> status = new FutureTask<>(
            () -> ask("status --porcelain -z --no-renames --ignore-submodules").orElse(List.of()));
    private boolean statusAsked;
    private @Nullable List<String> log;

    private ProjectHistory(Store store, Project project, Duration patience) {
        this.store = store;
        this.project = project;
        git = new GitProgram(store.environment(), project.root(), patience);
    }

    /** For a caller that an agent waits for. */
    public static ProjectHistory hurried(Store store, Project project) {
        return new ProjectHistory(store, project, HURRIED);
    }

    public static ProjectHistory patient(Store store, Project project) {
        return new ProjectHistory(store, project, Duration.ofSeconds(20));
    }

    public Path root() {
        return project.root();
    }

    /** Empty if none is checked out. */
    public String branch() {
        String head = gitFile(false, "HEAD");
        return head.startsWith(BRANCH) ? head.substring(BRANCH.length()) : "";
    }

    /** The files and new folders that differ from the last commit. */
    public List<String> changedFiles() {
        return after(status(), "", 3);
    }

    /** The subjects and the files of the last commits. */
    public List<String> recentCommits() {
        return after(log(), RECENT, RECENT.length());
    }

    /** The files that a commit has deleted or moved. One may have come back since. */
    List<String> deletedFiles() {
        return after(log(), DELETED, DELETED.length());
    }

    /** Whether {@link #justDeletedFiles} is worth asking: it has the time, or git has answered already. */
    boolean canAffordChanges() {
        return statusAsked || !git.silenceLimit().equals(HURRIED);
    }

    /** Those that are deleted and not committed so. */
    List<String> justDeletedFiles() {
        List<String> deleted = after(status(), " D ", 3);
        deleted.addAll(after(status(), "D  ", 3));
        return deleted;
    }

    /** Empty if git cannot tell. */
    Optional<List<String>> files() {
        Optional<List<String>> files = ask("ls-files -z --cached --others --exclude-standard");
        files.ifPresent(all -> all.removeAll(Set.copyOf(after(status(), " D ", 3))));
        return files;
    }

    /** Asks for the changed files on another thread, for a caller that will want them and has other work first. */
    public void askAhead() {
        statusAsked = true;
        Thread thread = new Thread(status, "satchel-project-status");
        thread.setDaemon(true);
        thread.start();
    }

    private List<String> status() {
        statusAsked = true;
        // This does nothing if the other thread has begun.
        status.run();
        try {
            return status.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw SatchelException.cancelled();
        } catch (ExecutionException cancelled) {
            throw SatchelException.cancelled();
        }
    }

    /** Cached for the commit that is checked out. */
    private List<String> log() {
        if (log != null) {
            return log;
        }
        String branch = branch();
        String commit = branch.isEmpty() ? gitFile(false, "HEAD") : gitFile(true, "refs/heads/" + branch);
        Path file = store.cacheDirectory()
                .resolve("projects")
                .resolve(Integer.toHexString(root().toString().hashCode()));
        String key = root() + " " + commit;
        try {
            List<String> cached = List.of(Files.readString(file).split("\0", -1));
            if (cached.get(0).equals(key)) {
                log = cached;
                return log;
            }
        } catch (IOException missing) {
            // Git is asked.
        }
        Optional<List<String>> answer = ask(
                "log -z --max-count=" + COMMITS + " --no-show-signature --no-renames --name-status --format=%x01%s");
        log = digest(key, answer.orElse(List.of()));
        try {
            if (answer.isPresent() && !commit.isEmpty()) {
                // A commit's subject may hold a secret.
                String masked = new Rules(store.home(), store).scanner().mask(String.join("\n", log));
                PrivateFiles.replaceDerived(file, masked.replace('\n', '\0').getBytes(UTF_8));
            }
        } catch (IOException e) {
            // Only a cache.
        }
        return log;
    }

    /** The output has each commit's subject, and then a letter and a path for each of its files. */
    private static List<String> digest(String key, List<String> output) {
        List<String> digest = new ArrayList<>(List.of(key));
        int commits = 0;
        int files = 0;
        for (Iterator<String> parts = output.iterator(); parts.hasNext(); ) {
            String part = parts.next().strip();
            if (part.startsWith(SUBJECT)) {
                files = 0;
                if (++commits <= RECENT_COMMITS) {
                    digest.add(RECENT + part.substring(1));
                }
            } else if (!part.isEmpty() && parts.hasNext()) {
                String path = parts.next();
                if (part.equals("D")) {
                    digest.add(DELETED + path);
                }
                if (commits <= RECENT_COMMITS && ++files <= MOST_FILES) {
                    digest.add(RECENT + path);
                }
            }
        }
        return digest;
    }

    /** Git is kept from writing its index, from starting a monitor, and from fetching what a partial clone lacks. */
    private Optional<List<String>> ask(String arguments) {
        try {
            GitProgram.Result result = git.run(
                    Progress.NONE,
                    Map.of("GIT_OPTIONAL_LOCKS", "0", "GIT_NO_LAZY_FETCH", "1"),
                    Subprocess.arguments("-c core.fsmonitor=false " + arguments));
            return result.ok()
                    ? Optional.of(new ArrayList<>(List.of(result.out().split("\0", -1))))
                    : Optional.empty();
        } catch (SatchelException e) {
            if (e.kind() == SatchelException.Kind.CANCELLED) {
                throw e;
            }
            return Optional.empty();
        }
    }

    private String gitFile(boolean shared, String name) {
        try {
            return Files.readString((shared ? project.commonDirectory() : project.gitDirectory()).resolve(name))
                    .strip();
        } catch (IOException | InvalidPathException missing) {
            return "";
        }
    }

    private static List<String> after(List<String> lines, String prefix, int skipped) {
        List<String> found = new ArrayList<>();
        for (String line : lines) {
            if (line.startsWith(prefix) && line.length() > skipped) {
                found.add(line.substring(skipped));
            }
        }
        return found;
    }
}
