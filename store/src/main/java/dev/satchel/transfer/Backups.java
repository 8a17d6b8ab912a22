package dev.satchel.transfer;

import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.files.FileStat;
import dev.satchel.files.PrivateFiles;
import dev.satchel.filter.Filters;
import dev.satchel.gate.Finding;
import dev.satchel.gate.Hold;
import dev.satchel.plan.Plan;
import dev.satchel.plan.Transaction;
import dev.satchel.store.Store;
import dev.satchel.store.Stores;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * A store's backups: its files as they are on disk, in a tar.gz that any tar unpacks. No credential is in one, so
 * {@code .git}, where the key lies, is not. An encrypted folder is in it as ciphertext.
 */
public final class Backups {
    private static final Duration KEPT_FOR = Duration.ofDays(30);
    private static final int KEPT_AT_LEAST = 10;
    private static final String ENDING = ".tar.gz";
    private static final Pattern OWN_NAME = Pattern.compile("\\d{8}-\\d{6}(-\\d+)?");
    private static final DateTimeFormatter NAME =
            DateTimeFormatter.ofPattern("uuuuMMdd-HHmmss", Locale.ROOT).withZone(ZoneOffset.UTC);

    /** One backup. Its id is its file's name without the ending. */
    public record Backup(String id, Path file, Instant time, long size) {}

    /**
     * A backup that was just made.
     *
     * @param redacted files that are in it with a marker in place of each secret
     * @param holds files that the gate kept out
     */
    public record Created(
            Path file,
            int files,
            List<Finding> redacted,
            List<Hold> holds,
            Map<String, String> skipped,
            List<Backup> pruned) {}

    private final Store store;
    private final Progress progress;

    public Backups(Store store, Progress progress) {
        this.store = store;
        this.progress = progress;
    }

    /** By the store's name, so that a store that was lost and made again finds them. */
    public Path directory() throws IOException {
        // An unregistered store has only its folder's name, which a registered one may have too.
        boolean registered = new Stores(store.home())
                .all().stream().anyMatch(entry -> entry.root().equals(store.root()));
        String name = registered
                ? store.name()
                : store.name() + "-" + store.journalDirectory().getFileName();
        return store.home().root().resolve("backups").resolve(name);
    }

    /** Newest first. */
    public List<Backup> list() throws IOException {
        List<Backup> backups = new ArrayList<>();
        for (Path file : PrivateFiles.children(directory())) {
            String name = String.valueOf(file.getFileName());
            if (name.endsWith(ENDING) && Files.isRegularFile(file)) {
                String id = name.substring(0, name.length() - ENDING.length());
                backups.add(new Backup(id, file, Files.getLastModifiedTime(file).toInstant(), Files.size(file)));
            }
        }
        backups.sort(
                Comparator.comparing(Backup::time).thenComparing(Backup::id).reversed());
        return backups;
    }

    /** A backup by its id or as a file; the newest for {@code latest}. */
    public Path find(String idOrFile) throws IOException {
        for (Backup backup : list()) {
            if (List.of("latest", backup.id(), backup.id() + ENDING).contains(idOrFile)) {
                return backup.file();
            }
        }
        Path file = store.environment().path(idOrFile);
        if (!Files.isRegularFile(file)) {
            String problem = idOrFile.equals("latest")
                    ? "This store has no backup yet."
                    : "There is no backup `" + idOrFile + "`.";
            throw SatchelException.failed(problem, "`satchel backup list` lists them, and `satchel backup` makes one.");
        }
        return file;
    }

    /**
     * Makes a backup, and then drops those that have expired.
     *
     * @param place a file or folder of the user's, where nothing is dropped; null for {@link #directory}
     * @param dryRun reads everything and writes nothing
     */
    public Created create(@Nullable Path place, boolean dryRun) throws IOException {
        // No sync may be halfway through, or the backup would hold a state that never was.
        try (Transaction lock = Transaction.begin(store, progress)) {
            Capture capture = new Capture(lock.store());
            Path file =
                    place == null || Files.isDirectory(place) ? freeName(place == null ? directory() : place) : place;
            List<Backup> expired = place == null ? expired() : List.of();
            List<Finding> redacted = new ArrayList<>();
            int files;
            if (dryRun) {
                files = pack(capture, OutputStream.nullOutputStream(), redacted);
            } else {
                if (place == null) {
                    PrivateFiles.createDirectories(directory());
                }
                files = OutputFile.write(store, file, out -> pack(capture, out, redacted));
                for (Backup backup : expired) {
                    Files.deleteIfExists(backup.file());
                }
            }
            return new Created(file, files, redacted, capture.holds(), capture.skipped(), expired);
        }
    }

    /** What brings the files back as a backup has them. With {@code delete}, what has been written since goes. */
    public Plan restore(Path backup, boolean delete) throws IOException {
        return new RestorePlanner(store, progress).plan(backup, delete);
    }

    /** One that the user has renamed is theirs. */
    private List<Backup> expired() throws IOException {
        return list().stream()
                .filter(backup -> OWN_NAME.matcher(backup.id()).matches())
                .skip(KEPT_AT_LEAST - 1)
                .filter(backup -> backup.time().plus(KEPT_FOR).isBefore(store.now()))
                .toList();
    }

    private Path freeName(Path directory) {
        String id = NAME.format(store.now());
        Path file = directory.resolve(id + ENDING);
        for (int n = 2; Files.exists(file); n++) {
            file = directory.resolve(id + "-" + n + ENDING);
        }
        return file;
    }

    private int pack(Capture capture, OutputStream out, List<Finding> redacted) throws IOException {
        List<FileStat> listed = capture.list(Selection.WHOLE_STORE);
        progress.begin("Packing", listed.size());
        int files = 0;
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(new GZIPOutputStream(out, 1 << 16), "UTF-8")) {
            tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
            tar.setBigNumberMode(TarArchiveOutputStream.BIGNUMBER_POSIX);
            tar.setAddPaxHeadersForNonAsciiNames(true);
            for (FileStat stat : listed) {
                progress.step();
                Capture.File file = capture.read(stat);
                byte[] bytes = file == null ? null : safe(capture, file, redacted);
                if (file != null && bytes != null) {
                    TarArchiveEntry entry = new TarArchiveEntry(file.path());
                    entry.setSize(bytes.length);
                    entry.setMode(file.executable() ? 0100700 : 0100600);
                    entry.setModTime(stat.modified().getEpochSecond() * 1000);
                    tar.putArchiveEntry(entry);
                    tar.write(bytes);
                    tar.closeArchiveEntry();
                    files++;
                }
            }
        }
        return files;
    }

    /** A held-back file is in no remote, so it needs a backup most: only its secrets are left out. */
    private static byte @Nullable [] safe(Capture capture, Capture.File file, List<Finding> redacted)
            throws IOException {
        String path = file.path();
        Filters filters = capture.filters();
        byte[] bytes = file.encrypted() ? filters.toStored(path, file.bytes()).orElse(null) : file.bytes();
        if (bytes == null) {
            capture.holds().add(Hold.because(path, filters.whyNotStored(path)));
            return null;
        }
        Hold hold = capture.gate().inspect(path, bytes, null).orElse(null);
        if (hold == null) {
            return bytes;
        }
        byte[] clean = capture.gate().redact(path, bytes);
        if (capture.gate().inspect(path, clean, null).isPresent()) {
            capture.holds().add(hold);
            return null;
        }
        redacted.addAll(hold.findings());
        return clean;
    }
}
