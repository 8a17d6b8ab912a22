package dev.satchel.internal.privacy;

import dev.satchel.crypt.CryptKey;
import dev.satchel.files.FileStat;
import dev.satchel.files.PathRules;
import dev.satchel.files.PrivateFiles;
import dev.satchel.filter.Filters;
import dev.satchel.git.Blob;
import dev.satchel.links.IndexFile;
import dev.satchel.memory.Layout;
import dev.satchel.store.Store;
import dev.satchel.text.Text;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/** Finds private text in files that would leave in clear. It reads what is private once, so make one for each operation. */
public final class PrivateText {
    private static final Pattern TOP_FOLDERS = Pattern.compile("|notes|workspaces|memory(/(core|domain|archive))?");

    /** A clear file repeats text of {@code source}, from this line on. */
    public record Found(String source, boolean encrypted, int line) {}

    private final Store store;
    private final Filters filters;
    private final Collection<PrivateFile> sources;
    private final Hashes all;
    private final Hashes released;
    private final Map<String, Optional<Found>> renamedFolders = new HashMap<>();
    private final Map<String, Boolean> gone = new HashMap<>();
    private final Set<String> releasedPaths = new HashSet<>();
    private final List<PrivateFile> inVanishedFolders;
    private final Map<ObjectId, Hashes> publishedAt = new HashMap<>();

    /** {@code allowed} are the ids that this device's user has allowed. */
    public PrivateText(Store store, Set<String> allowed) throws IOException {
        this.store = store;
        filters = new Filters(store);
        PrivateFileList list = PrivateSources.withHistory(store, filters);
        sources = list.files.values();
        all = Hashes.of(sources.stream()
                .flatMapToLong(file -> LongStream.concat(file.phrases().stream(), file.former().stream())));
        inVanishedFolders = sources.stream()
                .filter(file -> !Files.exists(store.root().resolve(PathRules.parent(file.path()))))
                .toList();
        List<Hashes> standing = new ArrayList<>();
        for (PrivateFileList.Release release : list.releases) {
            PrivateFile again = list.files.get(release.path());
            if ((release.allowance().isEmpty() || allowed.contains(release.allowance()))
                    && store.folder().stat(release.path()).isPresent()
                    && !filters.isEncrypted(release.path())
                    && (again == null || again.stamp() == PrivateFile.UNWATCHED)) {
                standing.add(release.phrases());
                releasedPaths.add(release.path());
            }
        }
        released = Hashes.of(standing.stream().flatMapToLong(Hashes::stream));
    }

    /**
     * The first private text in these bytes, if they would be stored in clear at this path.
     *
     * @param published the remote's tip, whose clear text is private no more; null for the last that was seen
     */
    public Optional<Found> find(String path, byte[] bytes, @Nullable ObjectId published) throws IOException {
        if (all.size() == 0 || CryptKey.isCiphertext(bytes) || onlyNamesFiles(path) || filters.isEncrypted(path)) {
            return Optional.empty();
        }
        Optional<Found> found = findText(path, bytes, published);
        return found.isPresent() || releasedPaths.contains(path)
                ? found
                : findRenamedFolder(PathRules.parent(path), published);
    }

    /** A file that was never seen in its private folder is known by the files that came from there with it. */
    private Optional<Found> findRenamedFolder(String folder, @Nullable ObjectId published) throws IOException {
        if (inVanishedFolders.isEmpty() || TOP_FOLDERS.matcher(folder).matches()) {
            return Optional.empty();
        }
        Optional<Found> found = renamedFolders.get(folder);
        if (found == null) {
            found = isNew(folder, published) ? findAmongFiles(folder, published) : Optional.empty();
            renamedFolders.put(folder, found);
        }
        return found.isPresent() ? found : findRenamedFolder(PathRules.parent(folder), published);
    }

    private Optional<Found> findAmongFiles(String folder, @Nullable ObjectId published) throws IOException {
        for (PrivateFile source : inVanishedFolders) {
            String path = folder + "/" + PathRules.fileName(source.path());
            byte[] bytes = readClear(path);
            if (bytes != null && findText(path, bytes, published).isPresent()) {
                return Optional.of(new Found(PathRules.parent(source.path()), source.encrypted(), 1));
            }
        }
        return Optional.empty();
    }

    private byte @Nullable [] readClear(String path) throws IOException {
        Optional<FileStat> file =
                filters.isEncrypted(path) ? Optional.empty() : store.folder().stat(path);
        return file.isPresent() && Files.isReadable(store.folder().resolve(path))
                ? store.folder().readIfAtMost(file.get(), Layout.MAX_FILE_BYTES)
                : null;
    }

    private boolean isNew(String folder, @Nullable ObjectId published) throws IOException {
        return store.git().files(published != null ? published : store.git().head()).keySet().stream()
                .noneMatch(path -> path.startsWith(folder + "/"));
    }

    private Optional<Found> findText(String path, byte[] bytes, @Nullable ObjectId published) throws IOException {
        Phrases clear = new Phrases(bytes);
        Optional<Found> found = find(path, clear, released);

        if (found.isEmpty()) {
            return found;
        }
        ObjectId tip = published != null ? published : store.origin().lastAccepted();
        // The file's own last version mostly settles it, and spares reading all the others.
        Hashes before = Hashes.of(privateIn(path, store.git().find(tip, path)));
        if (before.size() > 0 && find(path, clear, released.plus(before)).isEmpty()) {
            return Optional.empty();
        }
        Hashes notPrivate = tip == null ? released : released.plus(publishedAt(tip));
        return find(
                path,
                clear,
                path.equals(Layout.INDEX)
                        ? notPrivate.plus(quotedFromClearFiles(bytes, clear, published))
                        : notPrivate);
    }

    private Optional<Found> find(String path, Phrases clear, Hashes notPrivate) throws IOException {
        List<Phrases.Match> matches = clear.find(hash -> all.has(hash) && !notPrivate.has(hash));
        Hashes shared = Hashes.of(matches.stream().mapToLong(Phrases.Match::hash));
        for (PrivateFile source : matches.isEmpty() ? List.<PrivateFile>of() : sources) {
            if (shared.stream().anyMatch(source::has)) {
                OptionalInt line = new Overlap(source, matches)
                        .line(
                                path,
                                clear,
                                notPrivate,
                                source.path().equals(path)
                                        || gone.computeIfAbsent(source.path(), key -> isGone(source)),
                                () -> sources.stream()
                                        .filter(other ->
                                                Files.exists(store.root().resolve(other.path()))));
                if (line.isPresent()) {
                    return Optional.of(new Found(source.path(), source.encrypted(), line.getAsInt()));
                }
            }
        }
        return Optional.empty();
    }

    /** A line of {@code MEMORY.md} quotes its memory, and may leave if that may. */
    private Hashes quotedFromClearFiles(byte[] index, Phrases phrases, @Nullable ObjectId published)
            throws IOException {
        List<String> lines = Text.decode(index).normalized().lines().toList();
        LongStream.Builder quoted = LongStream.builder();
        for (int line : phrases.find(all::has).stream()
                .map(Phrases.Match::line)
                .distinct()
                .toList()) {
            for (String target : IndexFile.targets(lines.isEmpty() ? "" : lines.get(line - 1))) {
                byte[] bytes = Layout.isMemory(target) ? readClear(target) : null;
                if (bytes != null && find(target, bytes, published).isEmpty()) {
                    new Phrases(bytes).find(all::has).forEach(match -> quoted.add(match.hash()));
                }
            }
        }
        return Hashes.of(quoted.build());
    }

    /** A file that was archived or renamed, and is private there too, is not gone. */
    private boolean isGone(PrivateFile source) {
        for (PrivateFile other : sources) {
            boolean same = other.path().equals(source.path())
                    || (other.phrases().size() == source.phrases().size()
                            && source.phrases().stream().allMatch(other.phrases()::has));
            if (same && Files.exists(store.root().resolve(other.path()))) {
                return false;
            }
        }
        return true;
    }

    /** Cached on disk, or each sync would read the whole store for as long as one file is held back. */
    private Hashes publishedAt(ObjectId tip) throws IOException {
        Hashes known = publishedAt.get(tip);
        if (known != null) {
            return known;
        }
        Path cache = store.cacheDirectory().resolve("published-phrases");
        long key = all.stream().sum() + tip.name().hashCode() * 0x9E3779B97F4A7C15L;
        try {
            ByteBuffer in = ByteBuffer.wrap(Files.readAllBytes(cache));
            known = in.getLong() == key ? Hashes.read(in) : null;
        } catch (IOException | BufferUnderflowException missingOrCut) {
            // It is worked out again.
        }
        if (known == null) {
            LongStream.Builder found = LongStream.builder();
            for (Map.Entry<String, Blob> file : store.git().files(tip).entrySet()) {
                privateIn(file.getKey(), file.getValue()).forEach(found);
            }
            known = Hashes.of(found.build());
            save(cache, key, known);
        }
        publishedAt.put(tip, known);
        return known;
    }

    private static void save(Path cache, long key, Hashes phrases) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeLong(key);
            phrases.write(out);
            PrivateFiles.replaceDerived(cache, bytes.toByteArray());
        } catch (IOException e) {
            // Only a cache.
        }
    }

    /** The private phrases in a file of the remote. One that has been encrypted since is meant to be private again. */
    private LongStream privateIn(String path, @Nullable Blob blob) throws IOException {
        if (blob == null
                || !blob.isFile()
                || filters.isEncrypted(path)
                || store.git().size(blob) > Layout.MAX_FILE_BYTES) {
            return LongStream.empty();
        }
        return new Phrases(store.git().read(blob)).find(all::has).stream().mapToLong(Phrases.Match::hash);
    }

    /** To hold back one of these would protect nothing, and could switch protection off. */
    private static boolean onlyNamesFiles(String path) {
        return path.startsWith(Layout.USAGE + "/")
                || List.of(Layout.ATTRIBUTES, ".gitignore").contains(PathRules.fileName(path));
    }
}
