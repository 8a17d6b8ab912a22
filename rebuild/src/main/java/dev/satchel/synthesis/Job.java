package dev.satchel.synthesis;

import dev.satchel.base.SatchelException;
import dev.satchel.edit.Draft;
import dev.satchel.git.Blob;
import dev.satchel.git.Repo;
import dev.satchel.memory.Layout;
import dev.satchel.model.Runs;
import dev.satchel.model.Shelf;
import dev.satchel.plan.Plan;
import dev.satchel.store.Store;
import dev.satchel.team.hosts.Host;
import dev.satchel.team.setup.JobFiles;
import dev.satchel.text.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/** The CI job that synthesises on each push: its files in the store, and what it has reported. */
public record Job(Store store) {
    private static final String SCRIPT = "ci/synthesize.sh";
    private static final String FETCHER = "ci/satchel.sh";

    /**
     * How one file stands on the remote.
     *
     * @param state {@code waiting}, {@code done}, {@code unverified}, {@code rejected} or {@code failed}
     * @param run null while it is waiting
     */
    public record Standing(String path, String state, Runs.@Nullable Run run) {}

    /** Writes the job for a host. It replaces no job of the user's own. */
    public Plan install(Host host, String source) throws IOException {
        String branch = store.origin().branch();
        // It ends up in YAML.
        if (!branch.matches("[\\w./-]+")) {
            throw SatchelException.failed("A CI job could not name the branch `" + branch + "`.", "Rename the branch.");
        }
        JobFiles.requirePlainSource(source);
        Map<String, String> values = Map.of("@BRANCH@", branch, "@SOURCE@", source);
        Draft draft = new Draft(store);
        if (draft.read(fileOf(host)) != null && !isOurs(draft.read(fileOf(host)))) {
            throw SatchelException.failed(
                    fileOf(host) + " exists, and is not Satchel's.",
                    "Move it aside, run this again, then put its jobs into the new file.");
        }
        draft.write(fileOf(host), JobFiles.template("synthesis/" + fileOf(host), values));
        draft.write(SCRIPT, JobFiles.template("synthesis/" + SCRIPT, values));
        if (!source.isEmpty() || draft.read(FETCHER) == null) {
            draft.write(FETCHER, JobFiles.template("team/" + FETCHER, values));
        }
        return draft.plan("add the synthesis job");
    }

    public Plan remove() throws IOException {
        Draft draft = new Draft(store);
        for (Host host : Host.values()) {
            if (isOurs(draft.read(fileOf(host)))) {
                draft.write(fileOf(host), null);
            }
        }
        if (draft.read(SCRIPT) != null) {
            draft.write(SCRIPT, null);
            draft.write(FETCHER, null);
        }
        return draft.plan("remove the synthesis job");
    }

    /** Each instruction file as the last fetch saw it; none if the remote has no job. It contacts nothing. */
    public List<Standing> standings() throws IOException {
        Repo repo = store.git();
        ObjectId tip = store.origin().fetched();
        if (repo.find(tip, SCRIPT) == null) {
            return List.of();
        }
        Shelf remote = shelf(repo, repo.files(tip));
        Map<String, Runs.Run> runs = new Runs(remote).latest();
        List<Standing> standings = new ArrayList<>();
        for (String path : repo.files(tip).keySet().stream()
                .filter(Instructions::isOne)
                .sorted()
                .toList()) {
            Instructions file = new Instructions(store, path);
            Runs.Run run = runs.get(path);
            if (file.isEncrypted()) {
                continue;
            }
            if (run == null || !run.input().equals(file.digest(remote.read(path)))) {
                standings.add(new Standing(path, "waiting", null));
            } else if (run.outcome().equals("done")) {
                boolean marked = run.details().get("unverified") instanceof Number count && count.intValue() > 0;
                standings.add(new Standing(path, marked ? "unverified" : "done", run));
            } else {
                standings.add(new Standing(path, run.outcome().equals("rejected") ? "rejected" : "failed", run));
            }
        }
        return standings;
    }

    private static String fileOf(Host host) {
        return switch (host) {
            case GITHUB -> ".github/workflows/satchel-synthesis.yml";
            case GITLAB -> ".gitlab-ci.yml";
            case BITBUCKET -> "bitbucket-pipelines.yml";
        };
    }

    private static boolean isOurs(byte @Nullable [] job) {
        return job != null && Text.decode(job).content().contains("sh " + SCRIPT);
    }

    private static Shelf shelf(Repo repo, Map<String, Blob> files) {
        return new Shelf() {
            @Override
            public List<String> list(String folder) {
                return files.keySet().stream()
                        .filter(path -> path.startsWith(folder + "/"))
                        .toList();
            }

            @Override
            public byte @Nullable [] read(String path) throws IOException {
                Blob blob = files.get(path);
                return blob == null || !blob.isFile() || repo.size(blob) > Layout.MAX_FILE_BYTES
                        ? null
                        : repo.read(blob);
            }
        };
    }
}
