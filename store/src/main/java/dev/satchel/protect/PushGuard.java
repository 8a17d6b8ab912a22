package dev.satchel.protect;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.satchel.base.Progress;
import dev.satchel.commit.WorkTree;
import dev.satchel.files.PrivateFiles;
import dev.satchel.filter.Filters;
import dev.satchel.gate.Gate;
import dev.satchel.gate.Hold;
import dev.satchel.git.GitIndex;
import dev.satchel.git.Repo;
import dev.satchel.plan.OutsideFiles;
import dev.satchel.plan.Transaction;
import dev.satchel.secrets.SecretScanner;
import dev.satchel.store.Store;
import dev.satchel.sync.Outbound;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.StoredConfig;
import org.eclipse.jgit.revwalk.RevCommit;
import org.eclipse.jgit.revwalk.RevObject;
import org.eclipse.jgit.revwalk.RevTag;
import org.eclipse.jgit.revwalk.RevWalk;

/** Holds plain {@code git push} to the gate, through a pre-push hook. */
public final class PushGuard {
    private static final String SIGNATURE = "Installed by Satchel";
    private static final String SECTION = "satchel";
    private static final String CHAINED = "pre-push.before-satchel";

    /** Takes the place of a shared hooks folder, and passes each of these hooks on to it. */
    private static final String FORWARDING = ".git/satchel/hooks";

    private static final List<String> FORWARDED = List.of(
            "applypatch-msg",
            "pre-applypatch",
            "post-applypatch",
            "pre-commit",
            "pre-merge-commit",
            "prepare-commit-msg",
            "commit-msg",
            "post-commit",
            "pre-rebase",
            "post-checkout",
            "post-merge",
            "post-rewrite",
            "pre-push");

    private PushGuard() {}

    /** Whether the hook is in place and can find Satchel. Starts no process. */
    public static boolean isInstalled(Store store) throws IOException {
        String launcher = store.git().jgit().getConfig().getString(SECTION, null, "launcher");
        return hasHook(store)
                && (store.environment().launcher().isEmpty() || (launcher != null && Files.exists(Path.of(launcher))));
    }

    /** Whether the hook's file is in place. Does not even open the repository. */
    public static boolean hasHook(Store store) throws IOException {
        return Arrays.equals(OutsideFiles.read(hook(store)), script("pre-push")) && Files.isExecutable(hook(store));
    }

    /** Whether git would look for hooks elsewhere, and so never run this one. */
    public static boolean isBypassed(Store store) throws IOException {
        return otherHooksPath(store).isPresent();
    }

    /** Installs the hook. One that is there, or in a shared hooks folder, goes on running after it. */
    public static void install(Store store) throws IOException {
        Path hook = hook(store);
        // Under the store's lock, or of two syncs the second could move Satchel's new hook over the user's.
        try (Transaction unused = Transaction.begin(store, Progress.NONE)) {
            byte[] present = OutsideFiles.read(hook);
            if (present != null && !new String(present, UTF_8).contains(SIGNATURE)) {
                chain(hook, present);
            }
            write(hook, "pre-push");
        }
        Optional<String> shared = otherHooksPath(store);
        StoredConfig config = store.git().jgit().getConfig();
        store.environment()
                .launcher()
                .ifPresent(launcher -> config.setString(SECTION, null, "launcher", launcher.toString()));
        if (shared.isPresent()) {
            Path forwarding = store.root().resolve(FORWARDING);
            for (String name : FORWARDED) {
                write(forwarding.resolve(name), "forward");
            }
            config.setString("core", null, "hooksPath", forwarding.toString());
            Path folder = store.environment().in(store.root()).path(shared.get());
            // In the store, a pull could put any program there. Satchel's own folder is one from before a move.
            if (!folder.startsWith(store.root()) && !folder.endsWith(FORWARDING)) {
                config.setString(SECTION, null, "chainedHooksPath", folder.toString());
            }
        }
        config.save();
    }

    /** Sets a hook aside under a name that Satchel's runs. A tool that installs its hook again adds no second copy. */
    private static void chain(Path hook, byte[] content) throws IOException {
        Path target = hook.resolveSibling(CHAINED);
        for (int n = 2; Files.exists(target) && !Arrays.equals(OutsideFiles.read(target), content); n++) {
            target = hook.resolveSibling(CHAINED + "-" + n);
        }
        Files.move(hook, target, StandardCopyOption.REPLACE_EXISTING);
    }

    private static void write(Path hook, String script) throws IOException {
        PrivateFiles.replace(hook, script(script));
        PrivateFiles.restrictExecutable(hook);
    }

    /** Checks what git is about to push; {@code lines} are the hook's standard input. Empty if all may go. */
    public static List<Hold> check(Store store, String remoteName, List<String> lines, Progress progress)
            throws IOException {
        Repo repo = store.git();
        WorkTree.scanForGate(store, new Filters(store), GitIndex.read(repo));
        Gate gate = new Gate(store);
        List<ObjectId> known = HistoryScan.tipsUnder(repo, Constants.R_REMOTES + remoteName + "/");
        ObjectId published = remoteName.equals("origin") ? store.origin().fetched() : null;
        List<Hold> holds = new ArrayList<>();
        for (String line : lines) {
            String[] fields = line.split(" ", -1);
            ObjectId pushed = fields.length >= 4 && ObjectId.isId(fields[1]) ? ObjectId.fromString(fields[1]) : null;
            if (pushed == null || pushed.equals(ObjectId.zeroId())) {
                continue;
            }
            try (RevWalk walk = new RevWalk(repo.jgit())) {
                SecretScanner scanner = gate.rules().scanner();
                boolean labelled = !scanner.scan(fields[2]).isEmpty();
                RevObject object = walk.parseAny(pushed);
                while (object instanceof RevTag tag) {
                    labelled |= !scanner.scan(tag.getRawBuffer()).isEmpty();
                    object = walk.parseAny(tag.getObject());
                }
                if (labelled || !(object instanceof RevCommit)) {
                    holds.add(Hold.because(
                            fields[2], labelled ? "its name, message or tagger holds a secret" : "it is not a commit"));
                    continue;
                }
                Outbound.Result result =
                        new Outbound(store, new Filters(store), gate, published).clean(object.copy(), known, progress);
                holds.addAll(result.holds());
                if (result.holds().isEmpty() && !result.tip().equals(object)) {
                    holds.add(Hold.because(fields[2], "its commits hold clear text from an encrypted folder"));
                }
            }
        }
        return holds;
    }

    private static Optional<String> otherHooksPath(Store store) throws IOException {
        return Optional.ofNullable(
                        store.gitProgram().settings("^core\\.hookspath$").get("core.hookspath"))
                .filter(path -> {
                    Path folder = store.root().resolve(path).normalize();
                    return !folder.equals(hook(store).getParent())
                            && !(folder.equals(store.root().resolve(FORWARDING))
                                    && Files.isExecutable(folder.resolve("pre-push")));
                });
    }

    private static Path hook(Store store) {
        return store.gitDirectory().resolve("hooks/pre-push");
    }

    private static byte[] script(String name) throws IOException {
        try (InputStream in = requireNonNull(PushGuard.class.getResourceAsStream("/dev/satchel/git-hooks/" + name))) {
            return in.readAllBytes();
        }
    }
}
