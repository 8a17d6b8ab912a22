package dev.satchel.agents;

import dev.satchel.files.PrivateFiles;
import dev.satchel.home.Environment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** How Claude Code names a project's folder under {@code projects/}. The name is lossy: two paths can share one. */
public final class ClaudeFolders {
    private static final int MAX_LENGTH = 200;

    private ClaudeFolders() {}

    /** The name for a project on this device, whose symlinks are resolved if it exists. */
    public static String nameOf(Path project) {
        String path;
        try {
            path = project.toRealPath().toString();
        } catch (IOException absent) {
            path = project.toAbsolutePath().normalize().toString();
        }
        boolean mac = System.getProperty("os.name", "").startsWith("Mac");
        return nameOfText(mac ? Normalizer.normalize(path, Normalizer.Form.NFC) : path);
    }

    /** The folder on this disk that has the name, if there is one. */
    public static Optional<Path> folderNamed(String name) {
        return name.startsWith("-") ? find(Path.of("/").toAbsolutePath(), name.substring(1)) : Optional.empty();
    }

    /** The folders under {@code projects/} for which Claude Code has a memory. */
    public static List<Path> withMemory(Environment environment) throws IOException {
        List<Path> folders = new ArrayList<>(
                PrivateFiles.children(environment.claudeDirectory().resolve("projects")));
        folders.removeIf(folder -> !Files.isDirectory(folder.resolve("memory")));
        return folders;
    }

    private static Optional<Path> find(Path directory, String rest) {
        String[] names = directory.toFile().list();
        for (String name :
                names == null ? List.<String>of() : Stream.of(names).sorted().toList()) {
            String start = nameOfText(name) + "-";
            if ((rest + "-").startsWith(start) && Files.isDirectory(directory.resolve(name))) {
                Optional<Path> found = rest.length() < start.length()
                        ? Optional.of(directory.resolve(name))
                        : find(directory.resolve(name), rest.substring(start.length()));
                if (found.isPresent()) {
                    return found;
                }
            }
        }
        return Optional.empty();
    }

    /** The name for a path as a transcript gives it, which may be of another device or system. */
    public static String nameOfText(String path) {
        // By UTF-16 unit, as JavaScript counts: an emoji gives two dashes.
        char[] name = path.toCharArray();
        for (int i = 0; i < name.length; i++) {
            name[i] = name[i] < 128 && Character.isLetterOrDigit(name[i]) ? name[i] : '-';
        }
        return name.length <= MAX_LENGTH
                ? new String(name)
                : new String(name, 0, MAX_LENGTH) + "-" + Long.toString(Math.abs((long) path.hashCode()), 36);
    }
}
