package dev.satchel.junit;

import java.nio.file.Files;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.extension.AnnotatedElementContext;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.io.TempDirFactory;

/**
 * Puts every module's {@code @TempDir} on Linux's file system in memory, where it is roomy and can run programs. The
 * tests make and sync a few hundred thousand small files. With {@code TESTS_ON_DISK} set, they use the disk.
 */
public final class MemoryTempDirs implements TempDirFactory {
    private static final Path MEMORY = Path.of("/dev/shm");
    private static final long ROOM = 2L << 30;
    private static final boolean USABLE = System.getenv("TESTS_ON_DISK") == null && isUsable();

    @Override
    public Path createTempDirectory(AnnotatedElementContext element, ExtensionContext extension) throws IOException {
        return USABLE ? Files.createTempDirectory(MEMORY, "junit-") : Files.createTempDirectory("junit-");
    }

    private static boolean isUsable() {
        try {
            Path probe = Files.createTempFile(MEMORY, "junit-", "");
            try {
                return probe.toFile().setExecutable(true)
                        && Files.isExecutable(probe)
                        && probe.toFile().getUsableSpace() > ROOM;
            } finally {
                Files.delete(probe);
            }
        } catch (IOException e) {
            return false;
        }
    }
}
