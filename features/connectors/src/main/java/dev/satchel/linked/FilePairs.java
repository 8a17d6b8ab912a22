package dev.satchel.linked;

import static java.util.Objects.requireNonNull;

import dev.satchel.commit.IgnoreRules;
import dev.satchel.files.ConflictCopy;
import dev.satchel.files.FileStat;
import dev.satchel.files.Folder;
import dev.satchel.files.PathRules;
import dev.satchel.store.Store;
import dev.satchel.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Lists both sides of a {@link FolderPair}, and matches their files by name. */
final class FilePairs {
    /** One file by its names from the top of each folder, and what is there now. */
    record Pair(
            String key,
            String localName,
            String storedName,
            @Nullable FileStat local,
            @Nullable FileStat stored) {}

    private final FolderPair folders;
    private final Naming naming;
    private final Map<String, FileStat> local = new HashMap<>();

    /** Files and folders that are there but cannot be seen, by their local names. None of them counts as deleted. */
    private final Set<String> unseen = new HashSet<>();

    private final List<String> warnings;

    private FilePairs(FolderPair folders, List<String> warnings) {
        this.folders = folders;
        this.naming = folders.naming();
        this.warnings = warnings;
    }

    /** Every file that is on either side, and neither excluded nor unreadable. */
    static List<Pair> of(FolderPair folders, Store store, List<String> leftOut, List<String> warnings)
            throws IOException {
        FilePairs pairs = new FilePairs(folders, warnings);
        if (Files.isDirectory(folders.root())) {
            pairs.listLocal(folders.root(), "", Set.of(folders.root().toRealPath()));
        }
        List<Pair> all = pairs.pairWith(store);
        all.removeIf(pair -> pairs.isUnseen(pair.localName()));
        pairs.dropIgnored(store, all);
        if (!leftOut.isEmpty()) {
            LinkFilter kept = new LinkFilter(null, leftOut);
            all.removeIf(pair -> !kept.covers(folders.folder() + "/" + pair.storedName()));
        }
        if (!folders.link().excluded().isEmpty()) {
            // By the name on either side, since the user may have typed either.
            LinkFilter kept = new LinkFilter(null, folders.link().excluded());
            int top = folders.link().folder().length() + 1;
            all.removeIf(pair -> !kept.covers(pair.localName())
                    || !kept.covers((folders.folder() + "/" + pair.storedName()).substring(top)));
        }
        return all;
    }

    /**
     * A folder's own {@code .gitignore} files keep things on the device, as the store's do. Not so in a project, whose link
     * is for the very files that its git leaves out, nor in an agent's folder that ignores all but a few files.
     */
    private void dropIgnored(Store store, List<Pair> pairs) throws IOException {
        Folder root = new Folder(folders.root());
        if (folders.project() != null || (folders.configuresAgents() && ignoresByDefault(root))) {
            return;
        }
        IgnoreRules rules = new IgnoreRules(root);
        List<Pair> kept = new ArrayList<>();
        List<FileStat> ignored = new ArrayList<>();
        for (Pair pair : pairs) {
            if (!rules.ignores(pair.localName(), false)) {
                kept.add(pair);
            } else if (pair.local() != null) {
                ignored.add(pair.local());
            }
        }
        if (!ignored.isEmpty()) {
            rules.makeKnownToGate(store, ignored);
        }
        pairs.clear();
        pairs.addAll(kept);
    }

    private static boolean ignoresByDefault(Folder root) throws IOException {
        byte[] file = root.read(".gitignore");
        return file != null
                && Text.decode(file).content().lines().map(String::strip).anyMatch(Set.of("*", "/*", "**")::contains);
    }

    private List<Pair> pairWith(Store store) throws IOException {
        OriginalNames originalNames = new OriginalNames(store);
        int top = folders.folder().length() + 1;
        List<Pair> pairs = new ArrayList<>();
        Set<String> keys = new HashSet<>();
        List<FileStat> stored = store.folder().list(folders.folder(), new Folder.Filter() {
            @Override
            public boolean accepts(String path, boolean directory) {
                return true;
            }

            @Override
            public void skipped(String path, String reason) {
                unseen.add(naming.local(path.substring(top)));
            }
        });
        for (FileStat file : stored) {
            String name = file.path().substring(top);
            String key = naming.key(name);
            FileStat here = local.remove(key);
            String localName = here != null ? here.path() : originalNames.local(folders, name);
            if (!keys.add(key)) {
                pairs.removeIf(pair -> pair.key().equals(key));
                warnings.add(
                        file.path() + " is not carried: another file there would get the same name here. Rename one.");
            } else if (here != null || belongsHere(name, localName)) {
                pairs.add(new Pair(key, localName, name, here, file));
            }
        }
        local.forEach((key, file) -> pairs.add(new Pair(key, file.path(), naming.stored(file.path()), file, null)));
        return pairs;
    }

    private boolean belongsHere(String storedName, String localName) {
        return PathRules.isSafe(localName)
                && folders.files().covers(localName)
                && naming.key(naming.stored(localName)).equals(naming.key(storedName))
                && !(folders.configuresAgents()
                        && ConflictCopy.originalOf(storedName).isPresent());
    }

    private void listLocal(Path folder, String prefix, Set<Path> above) throws IOException {
        List<String> passedOver = new ArrayList<>();
        List<FileStat> files = new Folder(folder).list("", new Folder.Filter() {
            @Override
            public boolean accepts(String path, boolean directory) {
                // A symbolic link may stand for a folder.
                return folders.files().admits(prefix + path, directory)
                        || (!directory
                                && Files.isSymbolicLink(folder.resolve(path))
                                && folders.files().admits(prefix + path, true));
            }

            @Override
            public void skipped(String path, String reason) {
                passedOver.add(path);
            }
        });
        for (FileStat file : files) {
            add(prefix.isEmpty() ? file : file.at(prefix + file.path()));
        }
        for (String path : passedOver) {
            if (!follow(folder.resolve(path), prefix + path, above)) {
                unseen.add(prefix + path);
            }
        }
    }

    /** Looks through a symbolic link, unless it dangles, loops, or is only a second name for a synced file. */
    private boolean follow(Path link, String name, Set<Path> above) throws IOException {
        if (!folders.configuresAgents() || !Files.isSymbolicLink(link) || !Files.isReadable(link)) {
            return false;
        }
        Path real = link.toRealPath();
        Path root = folders.root().toRealPath();
        boolean directory = Files.isDirectory(real);
        String inside = real.startsWith(root) ? PairReader.withSlashes(root.relativize(real)) : null;
        if (above.stream().anyMatch(seen -> seen.startsWith(real))
                || (inside != null && folders.files().covers(directory ? inside + "/SKILL.md" : inside))) {
            return false;
        } else if (directory) {
            Set<Path> entered = new HashSet<>(above);
            entered.add(real);
            listLocal(real, name + "/", entered);
        } else if (Files.isRegularFile(real) && folders.files().admits(name, false)) {
            new Folder(requireNonNull(real.getParent()))
                    .stat(real.getFileName().toString())
                    .ifPresent(file -> add(file.at(name)));
        } else {
            return false;
        }
        return true;
    }

    private void add(FileStat file) {
        FileStat sameName = local.put(naming.key(naming.stored(file.path())), file);
        if (sameName != null) {
            unseen.addAll(List.of(sameName.path(), file.path()));
            warnings.add("In " + folders.root() + ", " + sameName.path() + " and " + file.path()
                    + " would get the same name in the store, so neither is carried. Rename one.");
        }
    }

    private boolean isUnseen(String name) {
        for (String place = name; !unseen.isEmpty() && !place.isEmpty(); place = PathRules.parent(place)) {
            if (unseen.contains(place)) {
                return true;
            }
        }
        return false;
    }
}
