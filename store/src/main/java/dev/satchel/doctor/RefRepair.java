package dev.satchel.doctor;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.files.FileStat;
import dev.satchel.files.Folder;
import dev.satchel.files.PrivateFiles;
import dev.satchel.git.Repo;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;

/** Mends HEAD, the refs and git's settings, from git's logs and the second copy of the settings. */
record RefRepair(Path workTree, GitFiles files) {
    static final String ACCEPTED = "refs/satchel/remote";
    static final String FETCHED = "refs/remotes/origin/";

    /** Replaces or removes each file that cannot be read, so that the repository opens. Says what is lost. */
    List<String> mendFiles(DamagedFiles kept) throws IOException {
        Path git = files.git();
        List<String> losses = new ArrayList<>();
        for (Path file : files.damagedBookkeeping()) {
            String replacement = null;
            if (file.equals(git.resolve("HEAD"))) {
                replacement = "ref: " + likelyBranch() + "\n";
            } else if (file.equals(git.resolve("packed-refs"))) {
                replacement = files.wholePackedRefs();
            } else if (file.equals(git.resolve("config"))) {
                replacement = files.text("config.copy");
                if (!GitFiles.isConfig(replacement)) {
                    replacement = "[core]\n\trepositoryformatversion = 0\n\tlogallrefupdates = true\n";
                    losses.add("Git's settings in " + workTree
                            + " are lost. `satchel config remote URL` names the remote again.");
                }
            }
            kept.move(file);
            if (replacement != null) {
                PrivateFiles.replace(file, replacement.getBytes(UTF_8));
            }
        }
        PrivateFiles.createDirectories(git.resolve("refs/heads"));
        PrivateFiles.createDirectories(git.resolve("objects/pack"));
        return losses;
    }

    /** The refs that should exist and do not, each with the commit that it last named. */
    Map<String, ObjectId> lostRefs(Repo repo) throws IOException {
        Map<String, ObjectId> lost = new TreeMap<>();
        String branch = repo.branch().orElse("");
        if (!branch.isEmpty() && repo.ref(Constants.R_HEADS + branch) == null) {
            List<ObjectId> tips = files.earlierTips(Constants.R_HEADS + branch);
            ObjectId tip = tips.isEmpty() ? repo.ref(ACCEPTED) : tips.get(0);
            if (tip != null) {
                lost.put(Constants.R_HEADS + branch, tip);
            }
        }
        return lost;
    }

    /** The remote's tip that was last taken in, if its ref is lost. Without that, a force-push would go unnoticed. */
    Optional<ObjectId> lostAccepted(Repo repo) throws IOException {
        boolean hadOne = repo.jgit().getConfig().getString("satchel", null, "acceptedFrom") != null;
        if (hadOne && repo.ref(ACCEPTED) == null) {
            for (ObjectId tip : files.earlierTips(FETCHED + repo.branch().orElse("main"))) {
                if (repo.jgit().getObjectDatabase().has(tip) && tip.equals(repo.mergeBase(tip, repo.head()))) {
                    return Optional.of(tip);
                }
            }
        }
        return Optional.empty();
    }

    /** The branch that moved last. */
    private String likelyBranch() throws IOException {
        Folder git = new Folder(files.git());
        List<FileStat> branches = git.list("logs/refs/heads", (path, directory) -> true);
        branches.addAll(git.list("refs/heads", (path, directory) -> !path.endsWith(".lock")));
        return branches.stream()
                .max(Comparator.comparing(FileStat::modified))
                .map(file -> file.path().replaceFirst("^logs/", ""))
                .orElse(Constants.R_HEADS + "main");
    }
}
