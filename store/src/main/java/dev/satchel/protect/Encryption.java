package dev.satchel.protect;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.commit.Committer;
import dev.satchel.commit.Editor;
import dev.satchel.commit.WorkTree;
import dev.satchel.crypt.CryptKey;
import dev.satchel.crypt.SealedKey;
import dev.satchel.files.FileStat;
import dev.satchel.files.PrivateFiles;
import dev.satchel.filter.Filters;
import dev.satchel.filter.KeyRing;
import dev.satchel.gate.Rules;
import dev.satchel.git.Blob;
import dev.satchel.git.GitIndex;
import dev.satchel.git.Repo;
import dev.satchel.internal.privacy.PrivateSources;
import dev.satchel.memory.Layout;
import dev.satchel.plan.Change;
import dev.satchel.plan.ChangeStream;
import dev.satchel.plan.Plan;
import dev.satchel.plan.Transaction;
import dev.satchel.store.Store;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Encrypting a folder, and carrying its key. */
public final class Encryption {
    private static final int LARGEST_KEY_FILE = 4 << 20;

    private Encryption() {}

    /**
     * What {@code encrypt} did.
     *
     * @param pushedInClear how many of its files the remote already has in clear
     */
    public record Encrypted(Editor.Applied applied, int files, boolean newKey, int pushedInClear) {}

    /** The folder as a path in the store; refuses any other. */
    public static String folder(Store store, String typed) throws IOException {
        String folder = typed.replace('\\', '/').replaceFirst("^\\./", "").replaceFirst("/+$", "");
        Path absolute = store.environment().path(typed);
        if (folder.startsWith("~/") || Path.of(typed).isAbsolute()) {
            Path real = Files.exists(absolute) ? absolute.toRealPath() : absolute;
            folder = real.startsWith(store.root())
                    ? store.root().relativize(real).toString().replace(File.separatorChar, '/')
                    : "";
        }
        if (!store.folder().isReachable(folder) || store.folder().stat(folder).isPresent()) {
            throw SatchelException.usage(
                    "`" + typed + "` is not a folder inside the store.",
                    "Give it relative to the store, such as memory/domain/private.");
        }
        return folder;
    }

    public static Plan plan(Store store, String folder) throws IOException {
        byte[] before = store.folder().read(Layout.ATTRIBUTES);
        byte[] after = Filters.encrypting(before, folder, true);
        return Plan.of("encrypt " + folder, Change.of(Layout.ATTRIBUTES, before, after));
    }

    public static Encrypted encrypt(Store store, String folder, Progress progress) throws IOException {
        return encrypt(store, folder, () -> plan(store, folder), progress);
    }

    /** The same, with a {@code planner} that adds other changes to the {@link #plan}. */
    public static Encrypted encrypt(Store store, String folder, Editor.Planner planner, Progress progress)
            throws IOException {
        try (Transaction transaction = Transaction.begin(store, progress)) {
            KeyRing keys = new KeyRing(store.gitDirectory());
            boolean newKey = keys.find(CryptKey.DEFAULT_NAME).isEmpty();
            if (newKey && new Filters(store).usesDefaultKey()) {
                throw SatchelException.failed(
                        "This store already has a key, and this device does not.",
                        "Run `satchel key export FILE` on a device that has it, then `satchel key import FILE` here.");
            } else if (newKey) {
                keys.save(CryptKey.generate());
            }
            PrivateFiles.createDirectories(store.folder().resolve(folder));
            Editor.Applied applied = new Editor(store, progress).apply(planner);
            Repo repo = store.git();
            List<String> paths = repo.files(repo.head()).keySet().stream()
                    .filter(path -> path.startsWith(folder + "/"))
                    .toList();
            restage(transaction, paths, "encrypt " + folder);
            int inClear = 0;
            Map<String, Blob> pushed = repo.files(store.origin().accepted());
            for (Map.Entry<String, Blob> file : pushed.entrySet()) {
                Blob blob = file.getValue();
                boolean inside = file.getKey().startsWith(folder + "/") && blob.isFile();
                inClear += inside && !CryptKey.isCiphertext(repo.read(blob)) ? 1 : 0;
            }
            int files = store.folder().list(folder, (path, directory) -> true).size();
            return new Encrypted(applied, files, newKey, inClear);
        }
    }

    /** The bytes of a key file: git-crypt's own, or with a passphrase Satchel's sealed form. */
    public static byte[] export(Store store, Path file, @Nullable String passphrase) throws IOException {
        CryptKey key = new KeyRing(store.gitDirectory())
                .find(CryptKey.DEFAULT_NAME)
                .orElseThrow(() -> SatchelException.failed(
                        "This device has no key for the store.", "`satchel encrypt DIR` makes one."));
        Path parent = requireNonNull(file.getParent());
        if (Files.exists(parent) && parent.toRealPath().startsWith(store.root())) {
            throw SatchelException.usage(
                    "The key must not lie inside the store.", "Choose a place outside " + store.root() + ".");
        } else if (Files.exists(file, NOFOLLOW_LINKS)) {
            throw SatchelException.failed(file + " already exists.", "Choose another name. Nothing was overwritten.");
        }
        return passphrase == null ? key.toKeyFile() : SealedKey.seal(key.toKeyFile(), passphrase);
    }

    /** Reads a key file. The passphrase is asked for only if the file has one. */
    public static CryptKey read(Path file, Supplier<String> passphrase) throws IOException {
        byte[] bytes;
        try (InputStream in = Files.isDirectory(file) ? InputStream.nullInputStream() : Files.newInputStream(file)) {
            bytes = in.readNBytes(LARGEST_KEY_FILE);
        }
        return CryptKey.parse(
                SealedKey.isSealed(bytes) ? SealedKey.open(bytes, passphrase.get()) : bytes, file.toString());
    }

    /** The files that a key would open here. Refuses a key that is not this store's. */
    public static List<Change> unlocking(Store store, CryptKey key) throws IOException {
        Optional<CryptKey> present = new KeyRing(store.gitDirectory()).find(key.name());
        if (present.isPresent() && !Arrays.equals(present.get().toKeyFile(), key.toKeyFile())) {
            throw SatchelException.failed(
                    "This device already has another key for the store.",
                    "It was not replaced, since files may depend on it. See \"Two keys\" in docs/security.md.");
        }
        Filters filters = new Filters(store);
        List<Change> changes = new ArrayList<>();
        int locked = 0;
        for (FileStat file : store.folder().list("", (path, directory) -> directory || filters.isEncrypted(path))) {
            byte[] bytes = store.folder().read(file);
            if (bytes != null && CryptKey.isCiphertext(bytes)) {
                locked++;
                opened(store, key, file.path(), bytes)
                        .ifPresent(plain -> changes.add(Change.of(file.path(), bytes, plain)));
            }
        }
        if (locked > 0 && changes.isEmpty() && present.isEmpty()) {
            throw SatchelException.failed(
                    "That key opens none of this store's encrypted files.",
                    "Export the key from a device of this store. Nothing was changed.");
        }
        return changes;
    }

    /** The plain text, followed by whatever was appended to the file while it was locked. */
    private static Optional<byte[]> opened(Store store, CryptKey key, String path, byte[] bytes) throws IOException {
        Optional<byte[]> whole = key.decrypt(bytes);
        Blob blob = whole.isPresent() ? null : store.git().find(store.git().head(), path);
        if (blob == null || !blob.isFile() || store.git().size(blob) >= bytes.length) {
            return whole;
        }
        int end = (int) store.git().size(blob);
        return key.decrypt(Arrays.copyOf(bytes, end))
                .map(plain -> ByteBuffer.allocate(plain.length + bytes.length - end)
                        .put(plain)
                        .put(bytes, end, bytes.length - end)
                        .array());
    }

    /** Keeps the key and decrypts the files. Only files that git has under an earlier key make a commit. */
    public static int unlock(Store store, CryptKey key, Progress progress) throws IOException {
        try (Transaction transaction = Transaction.begin(store, progress)) {
            List<Change> changes = unlocking(store, key);
            new KeyRing(store.gitDirectory()).save(key);
            Filters filters = new Filters(store);
            filters.absorb(store.git().head());
            transaction.write(ChangeStream.of(changes), null);
            GitIndex index = GitIndex.read(store.git());
            // In the middle of the user's own merge or rebase, the index and the branch are git's.
            if (store.git().branch().isPresent() && index.unmerged().isEmpty()) {
                index.distrust(changes.stream().map(Change::path).toList());
                index.write(store.git().files(store.git().head()), Map.of());
                restage(transaction, encryptedPaths(store, filters), "import the key");
            }
            return changes.size();
        }
    }

    /** Lets the store's weaker rules take effect here. What is no longer encrypted is then committed in clear. */
    public static void approve(Store store, Progress progress) throws IOException {
        try (Transaction transaction = Transaction.begin(store, progress)) {
            Filters filters = new Filters(store);
            Rules rules = new Rules(store.home(), store);
            List<String> unignored = new ArrayList<>(rules.unignored());
            // Those that are ignored again by now stay private.
            unignored.retainAll(WorkTree.scanForGate(store, filters, GitIndex.read(store.git())).changed().stream()
                    .map(FileStat::path)
                    .collect(Collectors.toSet()));
            PrivateSources.release(store, unignored, "");
            rules.approve();
            if (filters.weakened().isEmpty()) {
                return;
            }
            // First, or the rules that HEAD still has would be pinned again.
            new Committer(transaction)
                    .only(filters.attributeFiles(), "change what is encrypted")
                    .commit();
            List<String> wasEncrypted = encryptedPaths(store, filters);
            Filters approved = new Filters(store);
            approved.approve();
            List<String> nowClear = new ArrayList<>(wasEncrypted);
            nowClear.removeAll(Set.copyOf(encryptedPaths(store, approved)));
            PrivateSources.release(store, nowClear, "");
            restage(transaction, wasEncrypted, "stop encrypting");
        }
    }

    private static List<String> encryptedPaths(Store store, Filters filters) throws IOException {
        List<String> paths = new ArrayList<>();
        for (String path : store.git().files(store.git().head()).keySet()) {
            if (filters.isEncrypted(path)) {
                paths.add(path);
            }
        }
        return paths;
    }

    /** Stores files again under their present filter. A missing one is left to the sync, which asks if many are. */
    private static void restage(Transaction transaction, List<String> paths, String summary) throws IOException {
        List<String> present = new ArrayList<>();
        for (String path : paths) {
            transaction.store().folder().stat(path).ifPresent(file -> present.add(path));
        }
        new Committer(transaction).only(present, summary).restaging(present).commit();
    }
}
