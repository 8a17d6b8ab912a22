package dev.satchel.synthesis;

import dev.satchel.base.SatchelException;
import dev.satchel.edit.Draft;
import dev.satchel.git.Blob;
import dev.satchel.git.Repo;
import dev.satchel.internal.jobs.JobFile;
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
    /** A team's job in the same repository needs the fetcher too. */
    private static final String TEAM_SCRIPT = "ci/merge.sh";

    /** Writes the job for a host. A job file that the user wrote or has changed is never replaced. */
    public Plan install(Host host, String source) throws IOException {
        String branch = store.origin().branch();
        // It ends up in YAML.
        if (!branch.matches("[\\w./-]+")) {
            throw SatchelException.failed("A CI job could not name the branch `" + branch + "`.", "Rename the branch.");
        }
        JobFiles.requirePlainSource(source);
        Draft draft = new Draft(store);
        String path = fileOf(host).pathIn(store.root());
        byte[] present = draft.read(path);
        if (present == null) {
            draft.write(path, template(host));
        } else if (!runsScript(present)) {
            throw SatchelException.failed(
                    path + " exists, and is not Satchel's.",
                    "Move it aside, run this again, then put its jobs into the new file.");
        } else if (!isUnchanged(present)) {
            draft.warn(path + " has been changed, and stays as it is. Delete it to get a new one.");
        }
        draft.write(SCRIPT, JobFiles.template("synthesis/" + SCRIPT, Map.of()));
        if (!source.isEmpty() || draft.read(FETCHER) == null) {
            draft.write(FETCHER, JobFiles.template("team/" + FETCHER, Map.of("@SOURCE@", source)));
        }
        return draft.plan("add the synthesis job");
    }

    public Plan remove() throws IOException {
        Draft draft = new Draft(store);
        for (Host host : Host.values()) {
            String path = fileOf(host).usualPath();
            byte[] present = draft.read(path);
            if (present == null || !runsScript(present)) {
                continue;
            } else if (!isUnchanged(present)) {
                throw SatchelException.failed(
                        path + " has been changed, and may hold jobs of your own.",
                        "Delete it, or the job in it that runs " + SCRIPT + ", then run this again.");
            }
            draft.write(path, null);
        }
        if (draft.read(SCRIPT) != null) {
            draft.write(SCRIPT, null);
            if (draft.read(TEAM_SCRIPT) == null) {
                draft.write(FETCHER, null);
            }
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
        Map<String, Blob> files = repo.files(tip);
        Shelf remote = shelf(repo, files);
        Map<String, List<Runs.Run>> runs = new Runs(remote).all();
        List<Standing> standings = new ArrayList<>();
        for (String path :
                files.keySet().stream().filter(Instructions::isOne).sorted().toList()) {
            Instructions file = new Instructions(store, path);
            if (!file.isEncrypted()) {
                standings.add(file.standing(remote.read(path), runs));
            }
        }
        return standings;
    }

    private static JobFile fileOf(Host host) {
        return new JobFile(host, "synthesis");
    }

    private byte[] template(Host host) throws IOException {
        JobFile file = fileOf(host);
        return JobFiles.template(
                file.template(), Map.of("@BRANCH@", store.origin().branch(), "@RUNNER@", file.runner()));
    }

    /** Any host's, since one host's job may stand in another's folder. */
    private boolean isUnchanged(byte[] job) throws IOException {
        for (Host host : Host.values()) {
            if (Text.decode(job).normalized().equals(Text.decode(template(host)).normalized())) {
                return true;
            }
        }
        return false;
    }

    private static boolean runsScript(byte[] job) {
        return Text.decode(job).content().contains(SCRIPT);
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
