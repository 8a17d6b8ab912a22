package dev.satchel.git;

import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.files.PrivateFiles;
import dev.satchel.home.Environment;
import dev.satchel.internal.io.Subprocess;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/**
 * Has git pack a repository once it holds about 2,000 new loose objects, or over 30 packs. Git would wait for three
 * times as many, would start a process after each fetch to count them, and never hears of the commits that JGit makes.
 */
public final class Packing {
    /** Four of the 256 folders stand for all, since names are hashes. Git itself looks only at the first. */
    private static final List<String> SAMPLE = List.of("17", "57", "97", "d7");

    private static final int LOOSE_IN_SAMPLE = 32;
    private static final int PACKS = 30;
    private static final Duration PATIENCE = Duration.ofMinutes(10);

    private Packing() {}

    /** Returns at once where git can work in the background. Packing only saves time and room, so it never fails. */
    public static void ifDue(Repo repo, Environment environment) {
        Path objects = repo.gitDirectory().resolve("objects");
        Path stamp = repo.gitDirectory().resolve("satchel-packed");
        // What the last run had to leave must not start another.
        long since = stamp.toFile().lastModified();
        int loose = 0;
        for (String folder : SAMPLE) {
            loose += count(objects.resolve(folder), "", since);
        }
        Path packs = objects.resolve("pack");
        if (loose < LOOSE_IN_SAMPLE && (count(packs, ".pack", 0) <= PACKS || count(packs, ".pack", since) < 2)) {
            return;
        }
        try {
            PrivateFiles.replace(stamp, new byte[0]);
            pack(new GitProgram(environment, repo.gitDirectory(), PATIENCE));
        } catch (IOException | SatchelException triedAgainLater) {
            // A store with no remote works without git.
        }
    }

    private static void pack(GitProgram git) {
        if (!"0".equals(git.settings("^gc\\.auto$").get("gc.auto"))) {
            boolean detach = git.environment().get("SATCHEL_NO_BACKGROUND").isEmpty();
            String settings = "-c gc.auto=1 -c gc.autoPackLimit=" + PACKS + " -c gc.autoDetach=" + detach;
            git.run(Progress.NONE, Map.of(), Subprocess.arguments("--git-dir=. " + settings + " gc --auto --quiet"));
        }
    }

    private static int count(Path folder, String ending, long since) {
        File[] files = folder.toFile().listFiles();
        int count = 0;
        for (File file : files == null ? new File[0] : files) {
            if (file.getName().endsWith(ending) && file.lastModified() > since) {
                count++;
            }
        }
        return count;
    }
}
