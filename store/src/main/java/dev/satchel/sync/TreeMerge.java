package dev.satchel.sync;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.satchel.crypt.CryptKey;
import dev.satchel.files.ConflictCopy;
import dev.satchel.files.Folder;
import dev.satchel.files.PathRules;
import dev.satchel.filter.Filters;
import dev.satchel.gate.Gate;
import dev.satchel.git.Blob;
import dev.satchel.git.CommitLabel;
import dev.satchel.git.Delta;
import dev.satchel.git.ObjectWriter;
import dev.satchel.git.Repo;
import dev.satchel.internal.scope.Metadata;
import dev.satchel.internal.scope.ProjectName;
import dev.satchel.links.IndexFile;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Memory;
import dev.satchel.merge.Merge;
import dev.satchel.merge.Merged;
import dev.satchel.merge.Version;
import dev.satchel.store.Store;
import dev.satchel.text.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/** Merges two commits in memory: starts from theirs, and carries over each of our changes, following renames. */
final class TreeMerge {
    private final Repo repo;
    private final Folder folder;
    private final Filters filters;
    private final Gate gate;
    private final ObjectWriter writer;
    private final Map<String, Blob> base;
    private final Map<String, Blob> ours;
    private final Map<String, Blob> theirs;
    private final SideHistory ourHistory;
    private final SideHistory theirHistory;
    private final String device;

    private final Map<String, Blob> result;
    /** Their new paths by {@link PathRules#fold}, so that one name spelled two ways becomes one file. */
    private final Map<String, String> theirNew = new HashMap<>();
    /** The lines that {@code MEMORY.md} has for either side of a merged memory, and the line for the result. */
    private final Map<String, String> indexLines = new HashMap<>();

    private final List<String> conflicts = new ArrayList<>();
    private final List<String> kept = new ArrayList<>();
    private final List<String> newlyEncrypted = new ArrayList<>();
    private final Map<String, String> moved = new HashMap<>();

    /** The three commits. With {@code keepAll}, files that theirs lacks are not taken for deleted. */
    record Sides(@Nullable ObjectId base, ObjectId ours, ObjectId theirs, boolean keepAll) {}

    /**
     * The merged tree.
     *
     * @param kept files that one side deleted and the other edited
     * @param moved where our files are now, if elsewhere
     */
    record Result(Map<String, Blob> files, List<String> conflicts, List<String> kept, Map<String, String> moved) {
        static Result unmerged(Map<String, Blob> files) {
            return new Result(new HashMap<>(files), List.of(), List.of(), new HashMap<>());
        }
    }

    TreeMerge(Store store, Filters filters, Gate gate, ObjectWriter writer, Sides sides) throws IOException {
        this.repo = store.git();
        this.device = store.device();
        this.folder = store.folder();
        this.filters = filters;
        this.gate = gate;
        this.writer = writer;
        this.base = new HashMap<>(repo.files(sides.base()));
        this.ours = repo.files(sides.ours());
        this.theirs = new HashMap<>(repo.files(sides.theirs()));
        if (sides.keepAll()) {
            base.forEach(theirs::putIfAbsent);
        }
        this.result = new HashMap<>(theirs);
        this.ourHistory = new SideHistory(repo, filters, sides.ours(), sides.base());
        this.theirHistory = new SideHistory(repo, filters, sides.theirs(), sides.base());
        if (sides.base() != null && !sides.keepAll()) {
            ourHistory.keptFromDeletion().forEach(base::putIfAbsent);
        }
    }

    Result merge() throws IOException {
        List<Delta> ourDeltas = Delta.between(base, ours);
        List<Delta> theirDeltas = Delta.between(base, theirs);
        Renames ourRenames = new Renames(repo, filters, ourDeltas);
        Renames theirRenames = new Renames(repo, filters, theirDeltas);
        theirDeltas.stream()
                .filter(delta -> delta.before() == null)
                .forEach(delta -> theirNew.put(PathRules.fold(delta.path()), delta.path()));
        Set<String> carried = new HashSet<>();
        for (Delta delta : ourDeltas) {
            String path = delta.path();
            Blob old = delta.before();
            if (old != null && old.equals(theirs.get(path))) {
                result.compute(path, (p, blob) -> delta.after());
            } else if (old != null && !path.equals(Layout.INDEX)) {
                String ourPath = ours.containsKey(path) ? path : ourRenames.follow(path, old, ourHistory);
                String theirPath = theirs.containsKey(path) ? path : theirRenames.follow(path, old, theirHistory);
                changedOnBothSides(path, old, ourPath, theirPath);
                carried.add(String.valueOf(ourPath));
            }
        }
        for (Delta delta : ourDeltas) {
            String path = delta.path();
            if (delta.before() == null && !carried.contains(path) && !path.equals(Layout.INDEX)) {
                addedByUs(path, requireNonNull(delta.after()));
            }
        }

        mergeIndex();
        if (!newlyEncrypted.isEmpty()) {
            result.put(Layout.ATTRIBUTES, writer.blob(encrypting(attributes()), false));
        }
        return new Result(result, conflicts, kept, moved);
    }

    private byte @Nullable [] attributes() throws IOException {
        Blob blob = result.get(Layout.ATTRIBUTES);
        return blob == null ? null : writer.read(blob);
    }

    private void changedOnBothSides(String path, Blob old, @Nullable String ourPath, @Nullable String theirPath)
            throws IOException {
        Blob our = ourPath == null ? null : ours.get(ourPath);
        Blob their = theirPath == null ? null : theirs.get(theirPath);
        if (ourPath != null && our != null && theirPath != null && their != null) {
            // If both moved it, the move that other devices have already seen stands; and a move never costs a file.
            boolean ourMoveStands = theirPath.equals(path) && !theirNew.containsKey(PathRules.fold(ourPath));
            String target = ourMoveStands ? ourPath : theirPath;
            result.remove(theirPath);
            keepEncrypted(
                    target, old, target.equals(ourPath) ? our : their, target.equals(ourPath) ? theirPath : ourPath);
            place(target, new Side(path, old), new Side(ourPath, our), new Side(theirPath, their));
        } else if (ourPath != null && our != null) {
            if (!ourPath.equals(path) || isRealEdit(path, old, our)) {
                addedByUs(ourPath, our);
                kept.add(ourPath);
            }
        } else if (theirPath != null && their != null) {
            if (!theirPath.equals(path) || isRealEdit(path, old, their)) {
                kept.add(theirPath);
            } else {
                result.remove(path);
            }
        }
    }

    /**
     * One side moved a file that the other has encrypted. Unless that move was a choice to decrypt it, the new place is
     * encrypted too, as {@code archive} would have done it.
     */
    private void keepEncrypted(String target, Blob old, Blob atTarget, String otherPath) throws IOException {
        if (exposes(otherPath, target) && (!isCiphertext(old) || isCiphertext(atTarget))) {
            newlyEncrypted.add(target);
            filters.foresee(encrypting(folder.read(Layout.ATTRIBUTES)));
        }
    }

    private byte[] encrypting(byte @Nullable [] attributes) {
        byte[] file = attributes == null ? new byte[0] : attributes;
        for (String path : newlyEncrypted) {
            file = Filters.encrypting(file, path, false);
        }
        return file;
    }

    private boolean isCiphertext(Blob blob) throws IOException {
        return isMergeable(new Side("", blob)) && CryptKey.isCiphertext(repo.read(blob));
    }

    private void addedByUs(String path, Blob our) throws IOException {
        String theirPath = theirs.containsKey(path) ? path : theirNew.get(PathRules.fold(path));
        Blob their = theirPath == null ? null : result.get(theirPath);
        if (theirPath == null || their == null) {
            result.put(path, our);
        } else if (!their.equals(theirs.get(theirPath))) {
            // That path already holds a merge of two other files.
            keepBeside(path, device, our);
        } else if (!keptApart(new Side(path, our), new Side(theirPath, their))) {
            place(theirPath, null, new Side(path, our), new Side(theirPath, their));
        }
    }

    /** Two projects' memories of one name are two memories. Ours goes into its project's folder, as {@code add} does it. */
    private boolean keptApart(Side our, Side their) throws IOException {
        if (!Layout.isMemory(our.path()) || !isMergeable(our) || !isMergeable(their)) {
            return false;
        }
        Memory ourMemory = Memory.parse(our.path(), read(our));
        Memory theirMemory = Memory.parse(their.path(), read(their));
        ProjectName project = Metadata.of(ourMemory).project();
        String wanted = PathRules.parent(our.path()) + "/" + project.folder() + "/" + PathRules.fileName(our.path());
        String target = PathRules.freePath(wanted, path -> result.containsKey(path) || ours.containsKey(path));
        if (project.isSameAs(Metadata.of(theirMemory).project())
                || ourMemory.body().equals(theirMemory.body())
                || exposes(our.path(), target)) {
            return false;
        }
        result.put(target, our.blob());
        moved.put(our.path(), target);
        indexLines.put(indexLine(our.path(), read(our)), indexLine(target, read(our)));
        return true;
    }

    /** Merged last, and with the lines of merged memories made equal, so that it repeats none of their conflicts. */
    private void mergeIndex() throws IOException {
        String path = Layout.INDEX;
        Blob old = base.get(path);
        Blob our = ours.get(path);
        Blob their = theirs.get(path);
        if (our != null && their == null && !our.equals(old)) {
            result.put(path, our);
        } else if (our != null && their != null && !our.equals(old) && !their.equals(old)) {
            place(path, old == null ? null : new Side(path, old), new Side(path, our), new Side(path, their));
        }
    }

    private record Side(String path, Blob blob) {}

    private void place(String target, @Nullable Side old, Side our, Side their) throws IOException {
        if (!target.equals(our.path())) {
            moved.put(our.path(), target);
        }
        boolean exposed = exposes(our.path(), target) || exposes(their.path(), target);
        if (our.blob().id().equals(their.blob().id())
                || (old != null && old.blob().equals(our.blob()))) {
            boolean files = our.blob().isFile() && their.blob().isFile();
            result.put(target, files ? Blob.file(their.blob().id(), isExecutable(old, our, their)) : their.blob());
        } else if (old != null && old.blob().equals(their.blob()) && !exposed) {
            result.put(target, our.blob());
        } else if (!isMergeable(our)
                || !isMergeable(their)
                || filters.refusal(target).isPresent()) {
            result.put(target, their.blob());
            keepBeside(our.path(), device, our.blob());
        } else if (exposed) {
            // Moved out of an encrypted folder on one side: each version keeps the protection that it has.
            result.put(our.path(), our.blob());
            result.put(their.path(), their.blob());
            moved.remove(our.path());
        } else {
            mergeContent(
                    target,
                    old == null || !isMergeable(old) ? null : read(old),
                    our,
                    their,
                    isExecutable(old, our, their));
        }
    }

    /** The mode of the side that changed it. */
    private static boolean isExecutable(@Nullable Side old, Side our, Side their) {
        boolean was = old != null && old.blob().isExecutable();
        return was
                ? (our.blob().isExecutable() && their.blob().isExecutable())
                : (our.blob().isExecutable() || their.blob().isExecutable());
    }

    private void mergeContent(String target, byte @Nullable [] old, Side our, Side their, boolean executable)
            throws IOException {
        CommitLabel ourLabel = ourHistory.authorOf(our.path());
        CommitLabel theirLabel = theirHistory.authorOf(their.path());
        Version ourVersion = new Version(read(our), device, ourLabel.time());
        Version theirVersion = new Version(read(their), gate.mask(theirLabel.source()), theirLabel.time());
        Merged merged = Merge.merge(target, old, ourVersion, theirVersion);

        result.put(target, store(target, merged.bytes(), executable));
        if (merged instanceof Merged.Conflicted) {
            conflicts.add(target);
        } else if (merged instanceof Merged.BothCopies both) {
            Blob other = store(target, both.other().bytes(), executable);
            keepBeside(target, both.other().device(), other);
        }
        if (Layout.isMemory(target) && !filters.isEncrypted(target)) {
            String line = indexLine(target, merged.bytes());
            indexLines.put(indexLine(our.path(), ourVersion.bytes()), line);
            indexLines.put(indexLine(their.path(), theirVersion.bytes()), line);
        }
    }

    private void keepBeside(String path, String owner, Blob blob) {
        String copy = ConflictCopy.pathFor(path, owner, blob.id().name().getBytes(UTF_8));
        result.put(copy, blob);
        conflicts.add(copy);
    }

    private byte[] read(Side side) throws IOException {
        byte[] plain = filters.toPlain(side.path(), repo.read(side.blob()));
        if (!side.path().equals(Layout.INDEX)) {
            return plain;
        }
        Text text = Text.decode(plain);
        return text.roundTrips(plain) ? text.encode(IndexFile.replaceLines(text.content(), indexLines)) : plain;
    }

    private Blob store(String path, byte[] plain, boolean executable) throws IOException {
        return writer.blob(filters.toStored(path, plain).orElseThrow(), executable);
    }

    private String indexLine(String path, byte[] bytes) {
        return gate.mask(IndexFile.line(Memory.parseStart(path, bytes)));
    }

    private boolean exposes(String from, String to) throws IOException {
        return filters.isEncrypted(from) && !filters.isEncrypted(to);
    }

    private boolean isMergeable(Side side) throws IOException {
        return side.blob().isFile() && repo.size(side.blob()) <= Gate.HARD_LIMIT_BYTES;
    }

    /** Saving a file with other line ends or in another encoding is no reason to bring it back. */
    private boolean isRealEdit(String path, Blob old, Blob now) throws IOException {
        Side before = new Side(path, old);
        Side after = new Side(path, now);
        if (!isMergeable(before) || !isMergeable(after) || Text.isBinary(read(after))) {
            return true;
        }
        String was = Text.decode(read(before)).normalized();
        return !was.equals(Text.decode(read(after)).normalized());
    }
}
