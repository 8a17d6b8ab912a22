package dev.satchel.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** What a test needs beyond a JDK and git. Without it the test is skipped, except in CI, where it fails. */
public final class Needs {
    private Needs() {}

    /** Where the program is installed. */
    public static Path program(String name) {
        Optional<Path> found = Stream.of(
                        (System.getenv("PATH") + File.pathSeparator + "/usr/sbin").split(File.pathSeparator))
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable)
                .findFirst();
        that(found.isPresent(), name + " is not installed");
        return found.orElseThrow();
    }

    public static void that(boolean met, String otherwise) {
        assumeTrue(met || System.getenv("CI") != null, otherwise);
        assertTrue(met, otherwise);
    }
}
