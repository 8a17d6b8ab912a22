package dev.satchel.plan;

import static java.util.Objects.requireNonNull;

import dev.satchel.base.SatchelException;
import dev.satchel.files.Folder;
import dev.satchel.files.PrivateFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Applies a plan to files outside the store, such as an agent's settings. Its paths are absolute and real. */
public final class OutsideFiles {
    private OutsideFiles() {}

    /** The file that a path ends at, so that writing it leaves every symbolic link on the way a link. */
    public static Path real(Path path) throws IOException {
        Path file = path;
        for (int hops = 0; Files.isSymbolicLink(file); hops++) {
            if (hops == 40) {
                throw SatchelException.failed(
                        path + " is a loop of symbolic links.", "Mend the links, then try again.");
            }
            file = requireNonNull(file.getParent()).toRealPath().resolve(Files.readSymbolicLink(file));
        }
        return Files.exists(file) ? file.toRealPath() : file;
    }

    public static byte @Nullable [] read(Path file) throws IOException {
        return Files.exists(file) ? Files.readAllBytes(file) : null;
    }

    /** Journals the plan, then writes it. Other programs own these files, so one that changed meanwhile is refused. */
    public static void apply(Plan plan, Journal journal, int undoes) throws IOException {
        for (Change change : plan.changes()) {
            if (!Arrays.equals(read(Path.of(change.path())), change.before())) {
                throw SatchelException.failed(change.path() + " changed just now.", "Run the command again.");
            }
        }
        if (!plan.changes().isEmpty() || undoes != 0) {
            journal.record(Operation.Kind.OUTSIDE, plan, undoes);
        }
        for (Change change : plan.changes()) {
            if (change.after() == null) {
                Files.deleteIfExists(Path.of(change.path()));
            } else {
                PrivateFiles.replace(Path.of(change.path()), change.after());
            }
        }
    }

    /**
     * Journals the plan, then writes it as the store's own files are written: what a running program saves meanwhile
     * is merged in. A file that cannot be written stops no other, and is put into {@code failed} with the cause.
     */
    public static Written applyMerging(Plan plan, Journal journal, String device, Map<String, String> failed)
            throws IOException {
        journal.record(Operation.Kind.OUTSIDE, plan, 0);
        List<String> conflicts = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        Map<Path, List<Change>> byFolder = plan.changes().stream()
                .collect(Collectors.groupingBy(
                        change -> requireNonNull(Path.of(change.path()).getParent())));
        for (Path folder : byFolder.keySet()) {
            // Beside the files, since a rename cannot cross file systems.
            Path scratch = folder.resolve(".satchel-" + ProcessHandle.current().pid() + ".tmp");
            CarefulWriter writer = new CarefulWriter(new Folder(folder), scratch, device, device, true);
            try {
                for (Change change : byFolder.get(folder)) {
                    try {
                        write(change, writer, scratch);
                    } catch (IOException e) {
                        failed.put(change.path(), SatchelException.from(e).getMessage());
                    }
                }
                Written written = writer.settle();
                written.conflicts()
                        .forEach(name -> conflicts.add(folder.resolve(name).toString()));
                warnings.addAll(written.warnings());
            } finally {
                PrivateFiles.deleteTree(scratch);
            }
        }
        return new Written(conflicts, warnings);
    }

    private static void write(Change change, CarefulWriter writer, Path scratch) throws IOException {
        Path file = Path.of(change.path());
        if (change.after() == null && Files.isSymbolicLink(file)) {
            Files.delete(file);
            return;
        }
        PrivateFiles.createDirectories(scratch);
        String name = String.valueOf(file.getFileName());
        Change inFolder = new Change(name, null, change.before(), change.after(), change.executable());
        writer.apply(inFolder, scratch.resolve("staged"), false);
    }
}
