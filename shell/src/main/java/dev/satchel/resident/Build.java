package dev.satchel.resident;

import dev.satchel.home.Environment;
import java.io.IOException;
import java.nio.file.Path;

/** The jar that this process runs from. A caller with another one, or a newer, is not answered. */
public record Build(Path jar, long modified) {
    private static final String LAUNCHER_AT_START = launcher();

    public static Build running() {
        Path jar = Path.of(System.getProperty("java.class.path", "")).toAbsolutePath();
        return new Build(jar, jar.toFile().lastModified());
    }

    public boolean isCurrent() {
        return jar.toFile().lastModified() == modified && launcher().equals(LAUNCHER_AT_START);
    }

    boolean matches(String callersJar) {
        return jar.toString().equals(callersJar) && isCurrent();
    }

    /** Where the launcher's link leads. An upgrade points it elsewhere, and may leave the old jar as it is. */
    private static String launcher() {
        try {
            return Environment.current()
                    .launcher()
                    .orElse(Path.of("/"))
                    .toRealPath()
                    .toString();
        } catch (IOException gone) {
            return "";
        }
    }
}
