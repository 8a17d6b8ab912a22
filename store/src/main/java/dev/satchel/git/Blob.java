package dev.satchel.git;

import java.security.MessageDigest;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.ObjectId;

/** What a tree holds at a path. */
public record Blob(ObjectId id, int mode) {
    private static final ObjectId EMPTY = ObjectId.fromString("e69de29bb2d1d6434b8b29ae775ad8c2e48c5391");

    public static Blob file(ObjectId id, boolean executable) {
        return new Blob(id, (executable ? FileMode.EXECUTABLE_FILE : FileMode.REGULAR_FILE).getBits());
    }

    /** The id that git gives these bytes. */
    public static ObjectId idOf(byte[] bytes) {
        // JGit's own SHA-1 first reads its settings, which would cost a start hook 80 ms.
        MessageDigest digest = Constants.newMessageDigest();
        digest.update(Constants.encodeASCII("blob " + bytes.length + "\0"));
        return ObjectId.fromRaw(digest.digest(bytes));
    }

    /** False for symbolic links and submodules. */
    public boolean isFile() {
        return (mode & FileMode.TYPE_MASK) == FileMode.TYPE_FILE;
    }

    public boolean isSubmodule() {
        return (mode & FileMode.TYPE_MASK) == FileMode.TYPE_GITLINK;
    }

    public boolean isExecutable() {
        return isFile() && (mode & 0100) != 0;
    }

    public boolean isEmpty() {
        return id.equals(EMPTY);
    }
}
