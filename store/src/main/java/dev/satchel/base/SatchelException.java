package dev.satchel.base;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import org.jspecify.annotations.Nullable;

/** An expected failure: what happened, and what to do next. Doors print it without a stack trace. */
public final class SatchelException extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final String REPAIR = "Your files are safe. Run `satchel doctor --fix`.";

    /** Decides the exit code. */
    public enum Kind {
        FAILED,
        USAGE,
        UNREACHABLE,
        CANCELLED
    }

    private final Kind kind;
    private final String hint;

    public SatchelException(Kind kind, String message, String hint, @Nullable Throwable cause) {
        super(message, cause);
        this.kind = kind;
        this.hint = hint;
    }

    public static SatchelException failed(String message, String hint) {
        return new SatchelException(Kind.FAILED, message, hint, null);
    }

    public static SatchelException usage(String message, String hint) {
        return new SatchelException(Kind.USAGE, message, hint, null);
    }

    public static SatchelException cancelled() {
        return new SatchelException(Kind.CANCELLED, "Cancelled.", "Run the command again to finish it.", null);
    }

    /** Puts an I/O failure into words; the JDK's own message is often just a path. */
    public static SatchelException from(IOException e) {
        String detail = String.valueOf(e.getMessage());
        String message = detail;
        String hint = "Nothing was lost. Mend the cause and run the command again; `satchel doctor` may help.";
        if (detail.contains("No space left") || detail.contains("quota")) {
            message = "The disk is full.";
            hint = "Nothing was lost. Free some space and run the command again.";
        } else if (isDamageInGit(e)) {
            message = "Git's data is damaged: " + detail;
            hint = REPAIR;
        } else if (e instanceof AccessDeniedException) {
            message = "Permission denied: " + detail;
        } else if (e instanceof NoSuchFileException) {
            message = "No such file or folder: " + detail;
        } else if (e instanceof FileAlreadyExistsException || e instanceof NotDirectoryException) {
            message = "A file is in the way: " + detail;
        }
        return new SatchelException(Kind.FAILED, message, hint, e);
    }

    /** Something other than the user's files is damaged. */
    public static SatchelException damaged(String message) {
        return failed(message, REPAIR);
    }

    /** By name, since this package is below the one that knows JGit. */
    private static boolean isDamageInGit(IOException e) {
        return e.getClass()
                        .getName()
                        .matches("org\\.eclipse\\.jgit\\.errors\\.(Corrupt|MissingObject|Pack|RepositoryNotFound).*")
                || String.valueOf(e.getMessage())
                        .matches("(?s)(Short read of block|Not a ref|Repository config file).*");
    }

    /** For a catch of both: the failure itself, or an I/O failure put into words. */
    public static SatchelException of(Exception e) {
        return e instanceof IOException io ? from(io) : (SatchelException) e;
    }

    public Kind kind() {
        return kind;
    }

    public String hint() {
        return hint;
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
