package dev.satchel.protect;

import static java.util.Objects.requireNonNull;

import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.commit.IgnoreRules;
import dev.satchel.files.FileStat;
import dev.satchel.files.Folder;
import dev.satchel.filter.Filters;
import dev.satchel.gate.Archives;
import dev.satchel.gate.Finding;
import dev.satchel.gate.Gate;
import dev.satchel.gate.NeverSynced;
import dev.satchel.gate.Rules;
import dev.satchel.memory.Layout;
import dev.satchel.secrets.Secret;
import dev.satchel.secrets.SecretScanner;
import dev.satchel.store.Store;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * The result of looking for secrets in files.
 *
 * @param files how many were read
 * @param warnings what could not be looked into
 */
public record Scan(List<Finding> findings, int files, List<String> warnings) {

    /** Turns secrets into findings. */
    private interface Describer {
        List<Finding> describe(String path, List<Secret> secrets, boolean inName) throws IOException;
    }

    /** Every file under {@code within}; or with "", those that could leave in clear. Allowed findings are left out. */
    public static Scan store(Store store, String within, Progress progress) throws IOException {
        Gate gate = new Gate(store);
        Optional<FileStat> single =
                within.isEmpty() ? Optional.empty() : store.folder().stat(within);
        List<String> warnings = new ArrayList<>(gate.rules().problems());
        Folder.Filter wanted = within.isEmpty() ? leavingInClear(store) : (path, directory) -> true;
        List<FileStat> files =
                single.isPresent() ? List.of(single.get()) : list(store.folder(), within, warnings, wanted);
        return run(store.folder(), files, gate.rules().scanner(), gate::findings, warnings, progress);
    }

    private static Folder.Filter leavingInClear(Store store) throws IOException {
        Filters filters = new Filters(store);
        IgnoreRules ignore = new IgnoreRules(store);
        return (path, directory) -> directory
                || !(NeverSynced.byName(path)
                        || filters.isEncrypted(path)
                        || (ignore.ignores(path, false)
                                && !store.git().files(store.git().head()).containsKey(path)));
    }

    /** Any file or folder. Paths are relative to the folder. */
    public static Scan path(Path given, Rules rules, Progress progress) throws IOException {
        if (!Files.exists(given)) {
            throw SatchelException.failed(given + " does not exist.", "Give a file or a folder to scan.");
        } else if (!Files.isRegularFile(given) && !Files.isDirectory(given)) {
            throw SatchelException.failed(given + " is a pipe or a device.", "Save its text to a file, and scan that.");
        }
        Path real = given.toRealPath();
        boolean single = !Files.isDirectory(real);
        Folder folder = new Folder(single ? requireNonNull(real.getParent()) : real);
        List<String> warnings = new ArrayList<>(rules.problems());
        List<FileStat> files = single
                ? List.of(new FileStat(String.valueOf(real.getFileName()), Files.size(real), Instant.EPOCH))
                : list(folder, "", warnings, (path, directory) -> true);
        Describer anonymous = (path, secrets, inName) -> secrets.stream()
                .map(secret -> Finding.of(path, secret, inName, ""))
                .toList();
        return run(folder, files, rules.scanner(), anonymous, warnings, progress);
    }

    private static List<FileStat> list(Folder folder, String within, List<String> warnings, Folder.Filter wanted)
            throws IOException {
        return folder.list(within, wanted, (path, reason) -> warnings.add(path + " was not scanned: " + reason + "."));
    }

    private static Scan run(
            Folder folder,
            List<FileStat> files,
            SecretScanner scanner,
            Describer describer,
            List<String> warnings,
            Progress progress) {
        Queue<Finding> findings = new ConcurrentLinkedQueue<>();
        Queue<String> unread = new ConcurrentLinkedQueue<>(warnings);
        progress.begin("Scanning", files.size());
        files.parallelStream().forEach(file -> {
            String path = file.path();
            try {
                findings.addAll(describer.describe(path, scanner.scan(path), true));
                findings.addAll(describer.describe(path, secretsIn(folder, file, scanner, unread), false));
            } catch (IOException e) {
                unread.add(path + " was not scanned: it cannot be read.");
            }
            progress.step();
        });
        Comparator<Finding> byPlace = Comparator.comparing(Finding::path)
                .thenComparingInt(Finding::line)
                .thenComparingInt(Finding::column);
        List<Finding> sorted = findings.stream().sorted(byPlace).toList();
        return new Scan(sorted, files.size(), unread.stream().sorted().toList());
    }

    private static List<Secret> secretsIn(Folder folder, FileStat file, SecretScanner scanner, Queue<String> unread)
            throws IOException {
        if (file.size() > Layout.MAX_FILE_BYTES) {
            try (InputStream in = Files.newInputStream(folder.root().resolve(file.path()))) {
                return scanner.scan(in);
            }
        }
        byte[] bytes = folder.read(file);
        if (bytes != null && Archives.isArchive(bytes)) {
            unread.add(file.path() + " is an archive; what is packed in it was not scanned.");
        }
        return bytes == null ? List.of() : scanner.scan(bytes);
    }
}
