package dev.satchel.files;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Map;

/** What one look at a path tells, without following a link. Java gives the time of the last change only by name. */
record Attributes(int type, long size, FileTime modified, FileTime changed) {
    private static final boolean UNIX =
            FileSystems.getDefault().supportedFileAttributeViews().contains("unix");
    private static final int TYPE_MASK = 0170000;
    private static final int DIRECTORY = 0040000;
    private static final int REGULAR = 0100000;
    private static final int LINK = 0120000;

    static Attributes of(Path file) throws IOException {
        if (UNIX && file.getFileSystem().equals(FileSystems.getDefault())) {
            Map<String, Object> unix =
                    Files.readAttributes(file, "unix:mode,size,lastModifiedTime,ctime", NOFOLLOW_LINKS);
            return new Attributes(
                    (Integer) requireNonNull(unix.get("mode")) & TYPE_MASK,
                    (Long) requireNonNull(unix.get("size")),
                    (FileTime) requireNonNull(unix.get("lastModifiedTime")),
                    (FileTime) requireNonNull(unix.get("ctime")));
        }
        BasicFileAttributes basic = Files.readAttributes(file, BasicFileAttributes.class, NOFOLLOW_LINKS);
        int type =
                basic.isDirectory() ? DIRECTORY : basic.isRegularFile() ? REGULAR : basic.isSymbolicLink() ? LINK : 0;
        return new Attributes(type, basic.size(), basic.lastModifiedTime(), FileTime.fromMillis(0));
    }

    boolean isDirectory() {
        return type == DIRECTORY;
    }

    boolean isRegularFile() {
        return type == REGULAR;
    }

    boolean isSymbolicLink() {
        return type == LINK;
    }

    FileStat statOf(String path) {
        return new FileStat(path, size, modified.toInstant(), changed.toInstant());
    }
}
