package dev.satchel.plan;

import com.sun.jna.Function;
import com.sun.jna.NativeLibrary;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Has the system exchange the names of two files in one step. Linux can on its usual file systems. */
final class NameExchange {
    private static final int CURRENT_DIRECTORY = -100;
    private static final int RENAME_EXCHANGE = 2;

    private static boolean lookedUp;
    private static @Nullable Function renameat2;

    private NameExchange() {}

    /** False if nothing was changed, for whatever reason. {@code scratch} is a private folder. */
    static boolean exchange(Path one, Path other, Path scratch) {
        Function call = lookUp(scratch);
        return call != null
                && call.invokeInt(new Object[] {
                            CURRENT_DIRECTORY, name(one), CURRENT_DIRECTORY, name(other), RENAME_EXCHANGE
                        })
                        == 0;
    }

    private static synchronized @Nullable Function lookUp(Path scratch) {
        if (!lookedUp && System.getProperty("os.name", "").equals("Linux")) {
            lookedUp = true;
            // Left alone, JNA starts `ldconfig` to list libraries, and unpacks its own into the user's cache.
            System.getProperties().putIfAbsent("jna.platform.library.path", "");
            boolean ownFolder = System.getProperties().putIfAbsent("jna.tmpdir", scratch.toString()) == null;
            try {
                renameat2 = NativeLibrary.getProcess().getFunction("renameat2");
            } catch (LinkageError olderSystem) {
                renameat2 = null;
            } finally {
                if (ownFolder) {
                    System.clearProperty("jna.tmpdir");
                }
            }
        }
        return renameat2;
    }

    private static byte[] name(Path file) {
        return (file.toAbsolutePath() + "\0")
                .getBytes(Charset.forName(System.getProperty("sun.jnu.encoding", "UTF-8")));
    }
}
