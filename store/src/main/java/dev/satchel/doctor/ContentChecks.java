package dev.satchel.doctor;

import dev.satchel.base.Progress;
import dev.satchel.commit.Committer;
import dev.satchel.commit.IgnoreRules;
import dev.satchel.commit.WorkTree;
import dev.satchel.crypt.CryptKey;
import dev.satchel.edit.OpenConflicts;
import dev.satchel.files.PathRules;
import dev.satchel.filter.Filters;
import dev.satchel.git.Blob;
import dev.satchel.git.Repo;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Memory;
import dev.satchel.memory.MemoryFilter;
import dev.satchel.plan.Transaction;
import dev.satchel.store.Store;
import dev.satchel.sync.Status;
import dev.satchel.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;

/** Checks of the store's files. */
public record ContentChecks(Store store, Progress progress) {

    public List<Check> all() {
        return List.of(
                new Check("memories", this::memories),
                new Check("names", this::names),
                new Check("MEMORY.md", this::indexFile),
                new Check("conflicts", this::conflicts),
                new Check("gate", this::gate),
                new Check("encryption", this::encryption));
    }

    private Diagnosis memories() throws IOException {
        List<String> problems = new ArrayList<>();
        IgnoreRules ignore = new IgnoreRules(store);
        Map<String, Blob> committed = store.git().files(store.git().head());
        List<Memory> memories = store.memories().list(MemoryFilter.ALL);
        for (Memory memory : memories) {
            if (memory.problem() != null && !memory.isLocked()) {
                problems.add(memory.path() + ": " + memory.problem() + ".");
            }
            if (!committed.containsKey(memory.path()) && ignore.ignores(memory.path(), false)) {
                problems.add(memory.path() + ": .gitignore keeps it from syncing.");
            }
        }
        BiConsumer<String, String> skipped =
                (path, reason) -> problems.add(path + " is neither searched nor synced: " + reason + ".");
        store.folder().list(Layout.MEMORY, (path, directory) -> true, skipped);
        String repair =
                "Mend each with `satchel edit PATH`, or put a real file in its place. Satchel leaves their bytes alone.";
        return problems.isEmpty()
                ? Diagnosis.ok(Words.count(memories.size(), "memory"))
                : Diagnosis.of(problems, repair);
    }

    private Diagnosis names() throws IOException {
        List<String> problems = new ArrayList<>();
        Map<String, String> folded = new HashMap<>();
        for (String path : store.folder().paths("", (file, directory) -> true)) {
            PathRules.portabilityProblem(path).ifPresent(why -> problems.add(path + ": " + why + "."));
            String twin = folded.put(PathRules.fold(path), path);
            if (twin != null) {
                problems.add(path + " and " + twin + " are one file on macOS and Windows.");
            }
        }
        Collections.sort(problems);
        return Diagnosis.of(problems, "Rename each with `satchel rename PATH NEW`.");
    }

    private Diagnosis indexFile() throws IOException {
        return Diagnosis.fixable(!Committer.isIndexFileTrue(store), "It lacks lines, or has dead ones.", () -> {
            try (Transaction transaction = Transaction.begin(store, progress)) {
                new Committer(transaction).commit();
            }
        });
    }

    private Diagnosis conflicts() throws IOException {
        List<String> problems = new ArrayList<>();
        OpenConflicts.all(store).forEach(open -> problems.add(open.path() + " has two versions."));
        return Diagnosis.of(problems, "Settle each with `satchel resolve PATH`.");
    }

    private Diagnosis gate() throws IOException {
        Status status = Status.of(store, false, progress);
        List<String> problems = new ArrayList<>(status.approvals());
        status.holds().forEach(hold -> problems.add(hold.path() + " is held back: " + hold.reason() + "."));
        return Diagnosis.of(problems, "`satchel status` says how to release each.");
    }

    private Diagnosis encryption() throws IOException {
        Filters filters = new Filters(store);
        Repo repo = store.git();
        List<String> problems = new ArrayList<>();
        int encrypted = 0;
        int locked = 0;
        for (Map.Entry<String, Blob> file : new TreeMap<>(repo.files(repo.head())).entrySet()) {
            String path = file.getKey();
            if (!filters.isEncrypted(path)
                    || WorkTree.whyNotUnpacked(repo, path, file.getValue()).isPresent()) {
                continue;
            }
            encrypted++;
            byte[] stored = repo.read(file.getValue());
            if (!CryptKey.isCiphertext(stored)) {
                problems.add(path + " is in git in clear.");
            } else if (filters.refusal(path).isPresent()) {
                locked++;
            } else if (CryptKey.isCiphertext(filters.toPlain(path, stored))) {
                problems.add(path + " was encrypted with another key, or is damaged.");
            }
        }
        if (!problems.isEmpty()) {
            return Diagnosis.of(
                    problems, "Run `satchel encrypt DIR` again for clear files; see docs/security.md for the rest.");
        } else if (locked > 0) {
            return Diagnosis.skipped(
                    Words.count(locked, "file") + " locked here; `satchel key import FILE` opens them.");
        }
        return encrypted == 0
                ? Diagnosis.skipped("Nothing is encrypted.")
                : Diagnosis.ok(Words.count(encrypted, "file"));
    }
}
