package dev.satchel.resident;

import java.nio.file.Path;

/** The jar that this process runs from. A caller with another one, or a newer, is not answered. */
public record Build(Path jar, long modified) {
    public static Build running() {
        Path jar = Path.of(System.getProperty("java.class.path", "")).toAbsolutePath();
        return new Build(jar, jar.toFile().lastModified());
    }

    public boolean isCurrent() {
        return jar.toFile().lastModified() == modified;
    }

    boolean matches(String callersJar) {
        return jar.toString().equals(callersJar) && isCurrent();
    }
}
