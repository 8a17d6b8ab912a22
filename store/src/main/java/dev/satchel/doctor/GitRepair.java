package dev.satchel.doctor;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.Json;
import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.files.FileMutex;
import dev.satchel.files.FileStat;
import dev.satchel.files.PathRules;
import dev.satchel.files.PrivateFiles;
import dev.satchel.gate.Gate;
import dev.satchel.git.Blob;
import dev.satchel.git.GitIndex;
import dev.satchel.git.GitProgram;
import dev.satchel.git.Origin;
import dev.satchel.git.RemoteFailure;
import dev.satchel.git.Repo;
import dev.satchel.git.StaleLocks;
import dev.satchel.home.JsonFile;
import dev.satchel.internal.io.Subprocess;
import dev.satchel.store.Store;
import dev.satchel.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectInserter;
import org.eclipse.jgit.lib.Ref;

/**
 * Mends one git repository: the store's, a team's, or that of the conversations. A lost object comes back from the files
 * or from the remote. Only what neither has is left out of the history. No file of the work tree is touched.
 */
record GitRepair(Store store, Path workTree, Progress progress) implements Repair {
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    /** It is held in memory. */
    private static final long LARGEST_SALVAGED_PACK = Runtime.getRuntime().maxMemory() / 3;

    @Override
    public List<String> find() throws IOException {
        List<String> problems = new ArrayList<>();
        List<Path> damaged = files().damagedBookkeeping();
        damaged.addAll(files().damagedObjects());
        Stream.of("objects", "refs")
                .map(git()::resolve)
                .filter(Files::notExists)
                .forEach(damaged::add);
        damaged.forEach(file -> problems.add(file + (Files.exists(file) ? " is damaged." : " is missing.")));
        if (!problems.isEmpty()) {
            return problems;
        }
        try (Repo repo = Repo.open(workTree)) {
            refs().lostRefs(repo).keySet().forEach(ref -> problems.add(git().resolve(ref) + " is missing."));
            int missing = new ReachableObjects(repo, progress)
                    .missingFrom(tips(repo).values())
                    .size();
            if (missing > 0) {
                problems.add("The history in " + git() + " lacks " + Words.count(missing, "object") + ".");
            } else if (problems.isEmpty() && refs().lostAccepted(repo).isPresent()) {
                problems.add(git().resolve(RefRepair.ACCEPTED) + " is missing.");
            }
        }
        return problems;
    }

    @Override
    public List<String> mend(DamagedFiles kept) throws IOException {
        // Not a Transaction, which would first try to finish an interrupted write with the damaged data.
        try (FileMutex unusedSync = lock("sync.mutex");
                FileMutex unusedStore = lock("store.mutex")) {
            StaleLocks.clearLocal(git(), progress);
            List<String> losses = refs().mendFiles(kept);
            removeDamagedObjects(kept);
            try (Repo repo = Repo.open(workTree)) {
                for (Map.Entry<String, ObjectId> ref : refs().lostRefs(repo).entrySet()) {
                    // Not through JGit, which refuses a commit that is missing too.
                    PrivateFiles.replace(
                            git().resolve(ref.getKey()), (ref.getValue().name() + "\n").getBytes(UTF_8));
                }
                restoreFromFiles(repo);
                restoreFromRemote(repo);
            }
            try (Repo repo = Repo.open(workTree)) {
                if (!missing(repo).isEmpty()) {
                    losses.add(dropWhatIsLost(repo, kept));
                }
            }
            try (Repo repo = Repo.open(workTree)) {
                Optional<ObjectId> accepted = refs().lostAccepted(repo);
                if (accepted.isPresent()) {
                    repo.setRef(RefRepair.ACCEPTED, accepted.get());
                }
                if (isStore() && !Files.exists(git().resolve("index"))) {
                    GitIndex.read(repo).write(repo.files(repo.head()), Map.of());
                }
            }
            return losses;
        }
    }

    /** What is still readable of a pack is kept as loose objects, which git checks one by one. */
    private void removeDamagedObjects(DamagedFiles kept) throws IOException {
        for (Path file : files().damagedObjects()) {
            if (file.toString().endsWith(".pack")) {
                for (String ending : List.of(".idx", ".rev", ".bitmap")) {
                    kept.move(file.resolveSibling(
                            PathRules.stem(file.getFileName().toString()) + ending));
                }
            }
            Optional<Path> aside = kept.move(file);
            if (aside.isPresent()
                    && file.toString().endsWith(".pack")
                    && Files.size(aside.get()) < LARGEST_SALVAGED_PACK) {
                new Subprocess(
                                List.of("git", "--git-dir=" + git(), "unpack-objects", "-r", "-q"),
                                store.environment().variables())
                        .without("GIT_OBJECT_DIRECTORY")
                        .reading(Files.readAllBytes(aside.get()))
                        .run(PATIENCE);
            }
        }
        for (Path file : PrivateFiles.children(git().resolve("objects/pack"))) {
            String name = file.getFileName().toString();
            Path index = file.resolveSibling(PathRules.stem(name) + ".idx");
            if (name.endsWith(".pack") && !Files.exists(index)) {
                program().run(progress, Map.of(), "index-pack", file.toString());
            } else if (name.endsWith(".idx") && !Files.exists(file.resolveSibling(PathRules.stem(name) + ".pack"))) {
                kept.move(file);
            }
        }
        // Git would go on trusting these lists of what it once had.
        PrivateFiles.deleteTree(git().resolve("objects/info/commit-graph"));
        PrivateFiles.deleteTree(git().resolve("objects/pack/multi-pack-index"));
    }

    /** Only a file whose bytes are those of a missing object is written, so nothing gets past the gate. */
    private void restoreFromFiles(Repo repo) throws IOException {
        Set<ObjectId> missing = missing(repo);
        if (missing.isEmpty() || !isStore()) {
            return;
        }
        try (ObjectInserter inserter = repo.jgit().newObjectInserter()) {
            for (FileStat file : store.folder().list("", (path, directory) -> true)) {
                progress.pulse();
                byte[] bytes = store.folder().readIfAtMost(file, Gate.HARD_LIMIT_BYTES);
                if (bytes != null && missing.contains(Blob.idOf(bytes))) {
                    inserter.insert(Constants.OBJ_BLOB, bytes);
                }
            }
            inserter.flush();
        }
    }

    /** Fetches into an empty repository, since this one would tell the remote that it has everything. */
    private void restoreFromRemote(Repo repo) throws IOException {
        if (new Origin(repo, program()).url().isEmpty() || missing(repo).isEmpty()) {
            return;
        }
        Path scratch = git().resolve("satchel-refetch");
        PrivateFiles.deleteTree(scratch);
        try {
            Repo.create(scratch);
            String[] fetch = {
                "--git-dir=" + scratch.resolve(".git"),
                "-c",
                "include.path=" + git().resolve("config"),
                "-c",
                "fetch.unpackLimit=1",
                "-c",
                "maintenance.auto=false",
                "fetch",
                "--progress",
                "--no-tags",
                "--no-recurse-submodules",
                "origin"
            };
            progress.begin("Fetching", 0);
            GitProgram.Result result = program().run(progress, Map.of(), fetch);
            ObjectId accepted = repo.ref(RefRepair.ACCEPTED);
            // History that was pushed must not be written anew only because the remote is out of reach.
            if (!result.ok()
                    && accepted != null
                    && !new ReachableObjects(repo, progress)
                            .missingFrom(List.of(accepted))
                            .isEmpty()) {
                RemoteFailure failure = RemoteFailure.of(result, program().silenceLimit());
                throw SatchelException.failed(
                        "The repair needs the remote. " + failure.message(),
                        failure.hint() + " Then run `satchel doctor --fix` again.");
            }
            // Backwards, so that each pack is there before its index.
            List<Path> packs = new ArrayList<>(PrivateFiles.children(scratch.resolve(".git/objects/pack")));
            Collections.reverse(packs);
            for (Path file : packs) {
                Files.move(
                        file,
                        git().resolve("objects/pack").resolve(file.getFileName()),
                        StandardCopyOption.REPLACE_EXISTING);
            }
        } finally {
            PrivateFiles.deleteTree(scratch);
        }
    }

    private String dropWhatIsLost(Repo repo, DamagedFiles kept) throws IOException {
        int lost = missing(repo).size();
        String branch = Constants.R_HEADS + repo.branch().orElse("main");
        List<ObjectId> earlier = files().earlierTips(branch);
        HistoryRewrite rewrite = new HistoryRewrite(repo, earlier, progress);
        Map<String, Optional<ObjectId>> moves = new TreeMap<>();
        for (Map.Entry<String, ObjectId> ref : tips(repo).entrySet()) {
            Optional<ObjectId> tip = rewrite.of(ref.getValue());
            if (!tip.equals(Optional.of(ref.getValue()))) {
                // The next fetch says where the remote is.
                moves.put(ref.getKey(), ref.getKey().startsWith(Constants.R_REMOTES) ? Optional.empty() : tip);
            }
        }
        kept.copy(git().resolve("packed-refs"));
        String packed = files().wholePackedRefs()
                .lines()
                .filter(line -> !line.startsWith("#")
                        && !line.startsWith("^")
                        && !moves.containsKey(line.substring(line.indexOf(' ') + 1)))
                .map(line -> line + "\n")
                .collect(Collectors.joining());
        for (Map.Entry<String, Optional<ObjectId>> move : moves.entrySet()) {
            Path ref = git().resolve(move.getKey());
            kept.copy(ref);
            if (move.getValue().isPresent()) {
                PrivateFiles.replace(ref, (move.getValue().get().name() + "\n").getBytes(UTF_8));
            } else {
                Files.deleteIfExists(ref);
            }
        }
        PrivateFiles.replace(git().resolve("packed-refs"), packed.getBytes(UTF_8));
        // All of these name what is gone. The ledger says which conversations the archive has.
        kept.move(git().resolve("logs"));
        kept.move(git().resolve("index"));
        if (isStore()) {
            kept.move(store.stateDirectory().resolve("pending"));
        } else if (Files.exists(workTree.resolve("ledger.json"))) {
            new JsonFile(workTree.resolve("ledger.json")).replace(Json.object());
        }
        return "Neither the files nor a remote had " + Words.count(lost, "object") + " of " + git()
                + ", so its history lacks those versions. No file was changed, and the next sync commits them as they are.";
    }

    private Set<ObjectId> missing(Repo repo) throws IOException {
        return new ReachableObjects(repo, progress).missingFrom(tips(repo).values());
    }

    /** Tags are the user's own, and may name other things than commits. */
    private static Map<String, ObjectId> tips(Repo repo) throws IOException {
        Map<String, ObjectId> tips = new TreeMap<>();
        for (Ref ref :
                repo.jgit().getRefDatabase().getRefsByPrefix(Constants.R_HEADS, Constants.R_REMOTES, "refs/satchel/")) {
            if (!ref.isSymbolic() && ref.getObjectId() != null) {
                tips.put(ref.getName(), ref.getObjectId().copy());
            }
        }
        return tips;
    }

    private FileMutex lock(String name) throws IOException {
        return FileMutex.acquire(store.stateDirectory().resolve(name), PATIENCE, progress)
                .orElseThrow(() -> SatchelException.failed(
                        "Another Satchel is using the store.", "Let it finish, then try again."));
    }

    private GitProgram program() throws IOException {
        return new GitProgram(store.environment(), workTree, store.gitProgram().silenceLimit());
    }

    private boolean isStore() {
        return workTree.equals(store.root());
    }

    private RefRepair refs() {
        return new RefRepair(workTree, files());
    }

    private GitFiles files() {
        return new GitFiles(git(), progress);
    }

    private Path git() {
        return workTree.resolve(".git");
    }
}
