package dev.satchel.edit;

import static java.util.Objects.requireNonNull;

import dev.satchel.base.SatchelException;
import dev.satchel.files.FileStat;
import dev.satchel.files.PathRules;
import dev.satchel.filter.Filters;
import dev.satchel.internal.scope.Metadata;
import dev.satchel.internal.scope.MetadataCache;
import dev.satchel.internal.scope.MetadataIndex;
import dev.satchel.internal.scope.References;
import dev.satchel.links.IndexFile;
import dev.satchel.links.Links;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Memory;
import dev.satchel.memory.Source;
import dev.satchel.memory.Tier;
import dev.satchel.plan.Plan;
import dev.satchel.store.Store;
import dev.satchel.text.Frontmatter;
import dev.satchel.text.FrontmatterEdit;
import dev.satchel.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/** Moving, renaming and forgetting, with the links to a memory kept whole. */
public final class Moves {

    private Moves() {}

    public static String inTier(String path, Tier tier) {
        return tier.pathOf(path);
    }

    /** Where a memory is that may have changed its tier while an editor was open. */
    public static String placeNow(Store store, String path) throws IOException {
        if (Source.isMemory(path) && store.folder().stat(path).isEmpty()) {
            for (Tier tier : Tier.values()) {
                if (store.folder().stat(inTier(path, tier)).isPresent()) {
                    return inTier(path, tier);
                }
            }
        }
        return path;
    }

    public static Plan toTier(Store store, String path, Tier tier) throws IOException {
        Draft draft = new Draft(store);
        String target = inTier(path, tier);
        if (!target.equals(path)) {
            for (FileStat file : store.memories().filesWithProjects()) {
                if (!file.path().equals(path) && PathRules.fold(file.path()).equals(PathRules.fold(target))) {
                    throw SatchelException.failed(
                            file.path() + " already exists.", "Rename one of the two first. Nothing was changed.");
                }
            }
            relocate(store, draft, Map.of(path, target));
        }
        return draft.plan("move " + PathRules.stem(path) + " to " + tier);
    }

    /** The path that a memory gets under a new name. A bare name keeps its folder. */
    public static String renamed(String path, String newName) {
        boolean full = NewMemory.isFullPath(newName);
        String fileName = NewMemory.fileName(full ? Tier.within(newName) : newName);
        if (!full && !fileName.contains("/")) {
            return PathRules.parent(path) + "/" + fileName;
        }
        // A project's own memory stays in that project's folder.
        Tier tier = Tier.of(full ? newName : path);
        return tier.pathOf(Source.of(path).folder() + "/" + tier + "/" + fileName);
    }

    public static Plan rename(Store store, String path, String newName) throws IOException {
        String target = renamed(path, newName);
        NewMemory.requireFree(store, target, path);
        Draft draft = new Draft(store);
        String stem = PathRules.stem(target);
        String name = PathRules.isMarkdown(newName) || NewMemory.isFullPath(newName) ? stem : newName.strip();
        Memory before = Memory.parse(path, requireNonNull(draft.read(path)));
        draft.edit(path, content -> {
            boolean named = Frontmatter.parse(content).find("name").isPresent();
            return named ? FrontmatterEdit.set(content, "name", Frontmatter.quote(name)) : content;
        });
        Memory after = Memory.parse(target, requireNonNull(draft.read(path)));
        Map<String, String> newLine = Map.of(IndexFile.line(before), IndexFile.line(after));
        draft.edit(Layout.INDEX, index -> IndexFile.replaceLines(index, newLine));
        if (draft.files().stream().noneMatch(file -> PathRules.stem(file).equalsIgnoreCase(before.name()))) {
            for (FileStat file : Backlinks.linkingFiles(store)) {
                draft.edit(file.path(), content -> Links.renameWiki(content, file.path(), before.name(), stem));
            }
        }
        redirectSupersedes(draft, MetadataCache.all(store), path, Map.of(target, path));
        if (!target.equals(path)) {
            relocate(store, draft, Map.of(path, target));
        }
        return draft.plan("rename " + PathRules.stem(path) + " to " + stem);
    }

    public static Plan forget(Store store, String path) throws IOException {
        Draft draft = new Draft(store);
        draft.write(path, null);
        unlist(draft, Set.of(path));
        MetadataIndex index = MetadataCache.all(store);
        Map<String, String> older = new TreeMap<>();
        index.replacedBy(path).forEach(old -> older.put(old, old));
        redirectSupersedes(draft, index, path, older);
        older.keySet()
                .removeIf(old ->
                        !index.replacing(path).isEmpty() || index.replacing(old).size() > 1 || Tier.ARCHIVE.holds(old));
        if (!older.isEmpty()) {
            draft.warn("It replaced " + Words.some(older.keySet(), 3)
                    + ", which agents now get again. `satchel archive` retires a memory.");
        }
        List<String> linking = Backlinks.to(store, path);
        if (!linking.isEmpty()) {
            draft.warn("Links to it remain in " + Words.some(linking, 3) + ".");
        }
        return draft.plan("forget " + PathRules.stem(path));
    }

    /** Adds to a draft the move of a project's own memory to {@code target} under {@code memory/}. */
    public static void outOfProject(Store store, Draft draft, String path, String target) throws IOException {
        unlist(draft, Set.of(path));
        relocate(store, draft, Map.of(path, target));
    }

    /** Adds moves to a draft, with every link to and from the moved files mended. */
    public static void relocate(Store store, Draft draft, Map<String, String> moves) throws IOException {
        Set<String> archived = new HashSet<>(moves.keySet());
        archived.removeIf(path -> !Tier.ARCHIVE.holds(requireNonNull(moves.get(path))));
        unlist(draft, archived);
        List<String> files = draft.files();
        for (FileStat file : Backlinks.linkingFiles(store)) {
            String path = file.path();
            draft.edit(path, content -> Links.mend(content, path, moves.getOrDefault(path, path), moves, files));
        }
        Filters filters = new Filters(store);
        for (Map.Entry<String, String> move : moves.entrySet()) {
            keepEncrypted(filters, draft, move.getKey(), move.getValue());
            draft.move(move.getKey(), move.getValue());
        }
    }

    /** Gives a new file the protection of the one that it takes the place of. */
    public static void keepPrivate(Store store, Draft draft, String old, String path) throws IOException {
        keepEncrypted(new Filters(store), draft, old, path);
    }

    private static void keepEncrypted(Filters filters, Draft draft, String from, String to) throws IOException {
        if (filters.isEncrypted(from) && !filters.isEncrypted(to)) {
            draft.write(Layout.ATTRIBUTES, Filters.encrypting(draft.read(Layout.ATTRIBUTES), to, false));
            draft.warn(to + " stays encrypted: a line for it is added to " + Layout.ATTRIBUTES + ".");
        }
    }

    /**
     * Lets the memories that supersede {@code path} name others in its place.
     *
     * @param instead the path of each of those, and the path that it has now
     */
    private static void redirectSupersedes(Draft draft, MetadataIndex index, String path, Map<String, String> instead)
            throws IOException {
        for (String holder : index.replacing(path)) {
            Metadata from = index.of(holder);
            List<String> names = new ArrayList<>(from.supersedes());
            names.removeIf(name -> index.resolve(from, name).equals(List.of(path)));
            instead.forEach((target, now) -> {
                if (!target.equals(holder)) {
                    names.add(References.to(target, index.of(now).project(), from));
                }
            });
            draft.edit(holder, content -> Metadata.withList(content, Metadata.SUPERSEDES, names));
        }
    }

    /** Drops these memories' entries from their {@code MEMORY.md}, except those that the user has added to. */
    private static void unlist(Draft draft, Set<String> gone) throws IOException {
        for (String folder :
                gone.stream().map(path -> Source.of(path).folder()).distinct().toList()) {
            // A project's list is read as if it were the store's.
            Predicate<String> isGone = path -> path.startsWith(Layout.MEMORY + "/")
                    && gone.contains(folder + path.substring(Layout.MEMORY.length()));
            draft.edit(
                    folder + "/MEMORY.md",
                    index -> IndexFile.retarget(index, path -> isGone.test(path) ? null : path, isGone));
        }
    }
}
