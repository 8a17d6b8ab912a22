package dev.satchel.git;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.eclipse.jgit.lib.Config;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.storage.file.FileBasedConfig;
import org.eclipse.jgit.util.FS;
import org.eclipse.jgit.util.SystemReader;

/**
 * Keeps JGit to the repository it is given. Left alone, it starts {@code git} to find the system's settings, spends
 * seconds measuring the file system's clock, and saves the result in the user's home.
 */
final class QuietSystemReader extends SystemReader.Delegate {
    private static boolean installed;

    private QuietSystemReader(SystemReader delegate) {
        super(delegate);
    }

    static synchronized void install() {
        if (!installed) {
            SystemReader.setInstance(new QuietSystemReader(SystemReader.getInstance()));
            installed = true;
        }
    }

    /** Under the same lock as {@link #install}, so that two threads never initialise these classes crosswise. */
    static synchronized void preload() {
        install();
        Constants.newMessageDigest();
    }

    @Override
    public String getHostname() {
        return "localhost";
    }

    @Override
    public FileBasedConfig openUserConfig(Config parent, FS fs) {
        return new Fixed(parent, fs);
    }

    @Override
    public FileBasedConfig openSystemConfig(Config parent, FS fs) {
        return new Fixed(parent, fs);
    }

    @Override
    public FileBasedConfig openJGitConfig(Config parent, FS fs) {
        return new Fixed(parent, fs);
    }

    /** No settings but two: writes reach the disk, and the clock is as coarse as any file system has it. */
    private static final class Fixed extends FileBasedConfig {
        Fixed(Config parent, FS fs) {
            super(parent, null, fs);
            setBoolean("core", null, "fsyncObjectFiles", true);
            setBoolean("core", null, "fsyncRefFiles", true);
        }

        @Override
        public long getTimeUnit(String section, String subsection, String name, long otherwise, TimeUnit unit) {
            if (!section.equals("filesystem")) {
                return otherwise;
            }
            return name.equals("timestampResolution") ? unit.convert(Duration.ofSeconds(2)) : 0;
        }

        @Override
        public void load() {}

        @Override
        public void save() {}

        @Override
        public boolean isOutdated() {
            return false;
        }
    }
}
