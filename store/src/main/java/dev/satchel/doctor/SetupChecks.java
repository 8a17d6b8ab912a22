package dev.satchel.doctor;

import dev.satchel.agents.Claude;
import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.commit.Editor;
import dev.satchel.edit.Devices;
import dev.satchel.files.PrivateFiles;
import dev.satchel.gate.Rules;
import dev.satchel.git.RemoteFailure;
import dev.satchel.home.Home;
import dev.satchel.plan.Change;
import dev.satchel.plan.Journal;
import dev.satchel.plan.OutsideFiles;
import dev.satchel.plan.Plan;
import dev.satchel.plan.Transaction;
import dev.satchel.protect.PushGuard;
import dev.satchel.setup.Template;
import dev.satchel.store.Store;
import dev.satchel.sync.Jam;
import dev.satchel.sync.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks of the repository, the remote and this device's part in them. */
public record SetupChecks(Store store, Progress progress) {

    /** The checks for damage to local state and git's data. Run them before the store is opened, which damage prevents. */
    public static List<Check> forDamage(Home home, @Nullable String storeOption, Progress progress) {
        return new DamageChecks(home, storeOption, progress).all();
    }

    public List<Check> all() {
        return List.of(
                new Check("git state", this::gitState),
                new Check("settings", this::settings),
                new Check("device", this::device),
                new Check("permissions", this::permissions),
                new Check("remote", this::remote),
                new Check("push guard", this::pushGuard),
                new Check("old sync hooks", this::oldHooks));
    }

    private Diagnosis gitState() throws IOException {
        List<String> problems = new ArrayList<>();
        if (Files.exists(store.gitDirectory().resolve("index.lock"))) {
            problems.add("Git's index.lock is there.");
        }
        if (Transaction.isPending(store)) {
            problems.add("A write was interrupted.");
        }
        if (new Jam(store.git(), store.folder()).exists()) {
            problems.add("Plain git left a merge, rebase or stash unfinished.");
        } else if (store.git().branch().isEmpty()) {
            return Diagnosis.of(List.of("HEAD is not on a branch."), "Run `git switch -` in " + store.root() + ".");
        }
        return Diagnosis.fixable(problems, () -> {
            try (Transaction transaction = Transaction.begin(store, progress)) {
                Jam jam = new Jam(store.git(), store.folder());
                if (jam.exists()) {
                    jam.finish(transaction);
                }
            }
        });
    }

    private Diagnosis settings() throws IOException {
        try {
            store.settings().readShared();
        } catch (SatchelException e) {
            return Diagnosis.of(List.of(e.getMessage()), "Mend it, or run `satchel restore satchel.json`.");
        }
        List<Change> missing = Template.missingFrom(store, false);
        if (!missing.isEmpty()) {
            return Diagnosis.fixable(each(missing, " is missing."), () -> apply("add missing files", missing));
        }
        return Diagnosis.of(
                new Rules(store.home(), store).problems(), "Mend the rule; docs/secret-rules.md has the format.");
    }

    private Diagnosis device() throws IOException {
        Change change = Devices.describe(store, null);
        return change.before() != null
                ? Diagnosis.ok(store.device())
                : Diagnosis.fixable(
                        true, change.path() + " is missing.", () -> apply("add " + change.path(), List.of(change)));
    }

    private Diagnosis permissions() throws IOException {
        return Diagnosis.fixable(
                !PrivateFiles.isPrivate(store.root()),
                "Other users of this machine can look into the store.",
                () -> PrivateFiles.restrictExecutable(store.root()));
    }

    private Diagnosis remote() throws IOException {
        if (store.origin().url().isEmpty()) {
            return Diagnosis.skipped("There is none; `satchel config remote URL` sets one.");
        }
        Status status = Status.of(store, true, progress);
        RemoteFailure failure = status.unreached();
        if (failure == null && store.origin().wasRewritten()) {
            return Diagnosis.of(
                    List.of("Its history was replaced, so nothing syncs."),
                    "`satchel sync --rejoin` joins the new history and keeps this device's files.");
        }
        return failure == null
                ? Diagnosis.ok(status.remote())
                : Diagnosis.of(List.of(failure.message()), failure.hint());
    }

    private Diagnosis pushGuard() throws IOException {
        return Diagnosis.fixable(
                !PushGuard.isInstalled(store) || PushGuard.isBypassed(store),
                "Plain `git push` would not pass the secret gate.",
                () -> PushGuard.install(store));
    }

    private Diagnosis oldHooks() throws IOException {
        Claude claude = new Claude(store.environment());
        List<String> problems = each(claude.retireBobusang().changes(), " still has bobusang push past the gate.");
        return Diagnosis.fixable(problems, () -> OutsideFiles.apply(claude.retireBobusang(), Journal.of(store), 0));
    }

    private static List<String> each(List<Change> changes, String problem) {
        return changes.stream().map(change -> change.path() + problem).toList();
    }

    private void apply(String summary, List<Change> changes) throws IOException {
        new Editor(store, progress).apply(() -> new Plan(summary, changes, List.of()));
    }
}
