package dev.satchel.transfer;

import dev.satchel.commit.IgnoreRules;
import dev.satchel.commit.WorkTree;
import dev.satchel.crypt.CryptKey;
import dev.satchel.files.FileStat;
import dev.satchel.files.Folder;
import dev.satchel.files.PathRules;
import dev.satchel.filter.Filters;
import dev.satchel.gate.Gate;
import dev.satchel.gate.Hold;
import dev.satchel.gate.NeverSynced;
import dev.satchel.git.GitIndex;
import dev.satchel.store.Store;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Reads a store's files for a copy, an export or a backup, as they are on disk, and notes those that may not leave.
 *
 * @param holds collects the files that a person could release
 * @param skipped collects the files that stay because of what they are, with the reason
 */
record Capture(Store store, Gate gate, Filters filters, List<Hold> holds, Map<String, String> skipped) {
    @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
    record File(String path, byte[] bytes, boolean executable, boolean encrypted) {}

    Capture(Store store) throws IOException {
        this(store, new Gate(store), new Filters(store), new ArrayList<>(), new TreeMap<>());
    }

    List<FileStat> list(Selection selection) throws IOException {
        WorkTree.scanForGate(store, filters, GitIndex.read(store.git()));
        IgnoreRules ignored = new IgnoreRules(store);
        Folder.Filter wanted = (path, directory) -> {
            if (!(directory ? selection.enters(path) : selection.holds(path))) {
                return false;
            } else if (!directory && NeverSynced.byName(path)) {
                skipped.put(path, "credentials and databases never leave");
                return false;
            } else if (ignored.ignores(path, directory)) {
                skipped.put(path, "git ignores it");
                return false;
            }
            return true;
        };
        List<FileStat> files = store.folder().list("", wanted, skipped::put);
        files.sort(Comparator.comparing(FileStat::path));
        return files;
    }

    /** The file, if its kind and size may leave. Its text has not been scanned. */
    @Nullable
    File read(FileStat file) throws IOException {
        String path = file.path();
        Optional<Hold> hold = gate.inspect(path, file.size());
        if (hold.isPresent()) {
            holds.add(hold.get());
            return null;
        }
        try {
            byte[] bytes = store.folder().readSteady(file);
            boolean executable = !PathRules.WINDOWS
                    && !PathRules.isMarkdown(path)
                    && Files.isExecutable(store.folder().resolve(path));
            return bytes == null ? null : new File(path, bytes, executable, filters.isEncrypted(path));
        } catch (AccessDeniedException e) {
            holds.add(Hold.because(path, "it cannot be read"));
            return null;
        }
    }

    /** Whether the file may leave in clear. What the store's remote has already is no excuse elsewhere. */
    boolean passes(File file) throws IOException {
        if (CryptKey.isCiphertext(file.bytes())) {
            skipped.put(file.path(), "it is encrypted, and this device has no key for it");
            return false;
        }
        Optional<Hold> hold = gate.inspect(file.path(), file.bytes(), null);
        hold.ifPresent(holds::add);
        return hold.isEmpty();
    }
}
