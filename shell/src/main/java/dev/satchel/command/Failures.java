package dev.satchel.command;

import dev.satchel.base.SatchelException;
import dev.satchel.home.Environment;
import dev.satchel.secrets.SecretScanner;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.InvalidPathException;

/** Puts any failure into words with a next step. A user's mistake and a fault in Satchel read differently. */
public final class Failures {
    private Failures() {}

    public static SatchelException explain(Throwable failure, Environment environment) {
        if (environment.get("SATCHEL_DEBUG").isPresent()) {
            StringWriter trace = new StringWriter();
            failure.printStackTrace(new PrintWriter(trace));
            System.err.print(SecretScanner.standard().mask(trace.toString()));
        }
        Throwable cause = failure;
        for (Throwable next = failure; next != null; next = next.getCause()) {
            cause = next;
            if (cause instanceof SatchelException expected) {
                return expected;
            } else if (cause instanceof IOException io) {
                return SatchelException.from(io);
            } else if (cause instanceof InvalidPathException path) {
                return SatchelException.usage(
                        "That is not a path on this system: " + path.getReason() + ".", "Choose another name.");
            } else if (cause instanceof OutOfMemoryError) {
                return SatchelException.failed(
                        "Satchel ran out of memory.", "Nothing was lost. Give it more with SATCHEL_JAVA_OPTS=-Xmx4g.");
            }
        }
        return SatchelException.failed(
                "Satchel has a fault: " + cause.getClass().getSimpleName() + ": " + cause.getMessage(),
                "Your files are safe. Run `satchel doctor`; SATCHEL_DEBUG=1 prints the details for a bug report.");
    }
}
