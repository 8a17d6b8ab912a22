package dev.satchel.transfer;

import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.crypt.CryptKey;
import dev.satchel.files.FileStat;
import dev.satchel.files.PathRules;
import dev.satchel.gate.Gate;
import dev.satchel.gate.NeverSynced;
import dev.satchel.memory.Layout;
import dev.satchel.plan.Change;
import dev.satchel.plan.Plan;
import dev.satchel.store.Settings;
import dev.satchel.store.Store;
import dev.satchel.text.Text;
import dev.satchel.text.Words;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;

/** Turns a backup into a plan. The archive may be anyone's, so it is read to its checksum before anything is written. */
final class RestorePlanner {
    /** Of the files that differ, which the plan holds in memory. */
    private static final long MOST_BYTES = 512L << 20;

    private static final Set<String> RULES = Set.of(Layout.ATTRIBUTES, ".gitignore");

    private final Store store;
    private final Progress progress;
    private final Capture capture;
    private final Map<String, Change> changes = new TreeMap<>();
    private final Set<String> packed = new HashSet<>();
    private final List<String> refused = new ArrayList<>();
    private final List<String> locked = new ArrayList<>();
    private long bytesHeld;

    RestorePlanner(Store store, Progress progress) throws IOException {
        this.store = store;
        this.progress = progress;
        this.capture = new Capture(store);
    }

    Plan plan(Path backup, boolean delete) throws IOException {
        progress.begin("Reading", 0);
        try (InputStream file = Files.newInputStream(backup)) {
            unpack(backup, file);
        }
        if (packed.stream().noneMatch(path -> path.equals(Layout.SETTINGS) || path.startsWith(Layout.MEMORY + "/"))) {
            throw SatchelException.failed(
                    backup + " is no backup of a store.", "Unpack it, and give the folder to `satchel import`.");
        }
        for (FileStat file : delete ? capture.list(Selection.ALL_CONTENT) : List.<FileStat>of()) {
            Capture.File since = packed.contains(file.path()) ? null : capture.read(file);
            // What the gate keeps out of backups is missing from them for that reason.
            if (since != null && capture.passes(since)) {
                changes.put(file.path(), Change.of(file.path(), since.bytes(), null));
            }
        }
        List<String> warnings = new ArrayList<>();
        if (!refused.isEmpty()) {
            warnings.add(
                    "Not restored, as a link, a credential, or a path that is unsafe or has something else in its way: "
                            + Words.some(refused, 3) + ".");
        }
        if (!locked.isEmpty()) {
            warnings.add("Still encrypted, until you run `satchel key import FILE`: " + Words.some(locked, 3) + ".");
        }
        return new Plan("restore backup " + backup.getFileName(), List.copyOf(changes.values()), warnings);
    }

    private void unpack(Path backup, InputStream file) throws IOException {
        try (InputStream gzip = new GZIPInputStream(file, 1 << 16);
                TarArchiveInputStream tar = new TarArchiveInputStream(gzip, "UTF-8")) {
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                progress.step();
                String path = entry.getName().replaceFirst("^\\./", "");
                if (entry.getRealSize() > Gate.HARD_LIMIT_BYTES || bytesHeld > MOST_BYTES) {
                    throw SatchelException.failed(
                            backup + " is over the limit of 100 MB a file, or 512 MB of changes.",
                            "Unpack what you need of it with tar. Nothing was changed.");
                } else if (!entry.isDirectory() && isPlainFile(entry) && fits(path)) {
                    packed.add(path);
                    take(path, tar.readAllBytes(), (entry.getMode() & 0100) != 0);
                } else if (!entry.isDirectory()) {
                    refused.add(path);
                }
            }
            gzip.transferTo(OutputStream.nullOutputStream());
        } catch (FileSystemException e) {
            throw e;
        } catch (IOException | IllegalArgumentException e) {
            throw new SatchelException(
                    SatchelException.Kind.FAILED,
                    backup + " is damaged, or is no tar.gz file.",
                    "Nothing was changed. `satchel backup list` shows the others.",
                    e);
        }
    }

    private static boolean isPlainFile(TarArchiveEntry entry) {
        return entry.getLinkFlag() == TarArchiveEntry.LF_NORMAL || entry.getLinkFlag() == TarArchiveEntry.LF_OLDNORM;
    }

    private boolean fits(String path) {
        return store.folder().hasRoomFor(path) && !NeverSynced.byName(path);
    }

    private void take(String path, byte[] stored, boolean executable) throws IOException {
        byte[] bytes = capture.filters().toPlain(path, stored);
        byte[] now = store.folder().read(path);
        if (now != null && RULES.contains(PathRules.fileName(path))) {
            bytes = withMissingRules(now, bytes);
        }
        if (path.equals(Layout.ATTRIBUTES)) {
            capture.filters().foresee(bytes);
        }
        if (path.equals(Layout.SETTINGS)) {
            Settings.requireKnownFormat(bytes, "The backup");
        }
        if (now == null || !(Arrays.equals(now, bytes) || stays(path, now, bytes))) {
            bytesHeld += bytes.length;
            if (CryptKey.isCiphertext(bytes)) {
                locked.add(path);
            }
            changes.put(path, new Change(path, null, now, bytes, executable));
        }
    }

    /** What was encrypted or ignored since the backup must stay so. The last line that matches wins, so today's go last. */
    private static byte[] withMissingRules(byte[] now, byte[] packedBytes) {
        Text text = Text.decode(now);
        Set<String> present = text.content().lines().collect(Collectors.toSet());
        String packed = Text.decode(packedBytes).content();
        String missing = packed.lines()
                .filter(line -> !line.isBlank() && !present.contains(line))
                .map(line -> line + text.lineEnd())
                .collect(Collectors.joining());
        return missing.isEmpty() ? now : (missing + text.content()).getBytes(StandardCharsets.UTF_8);
    }

    /** Each device writes its own records, and a marker must not replace the secret that it stands for. */
    private boolean stays(String path, byte[] now, byte[] packedBytes) throws IOException {
        return path.startsWith(Layout.DEVICES + "/")
                || path.startsWith(Layout.USAGE + "/")
                || Arrays.equals(capture.gate().redact(path, now), packedBytes);
    }
}
