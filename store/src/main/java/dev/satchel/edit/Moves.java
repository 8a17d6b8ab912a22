package dev.satchel.edit;

import static java.util.Objects.requireNonNull;

import dev.satchel.base.SatchelException;
import dev.satchel.files.FileStat;
import dev.satchel.files.PathRules;
import dev.satchel.filter.Filters;
import dev.satchel.links.IndexFile;
import dev.satchel.links.Links;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Memory;
import dev.satchel.memory.Tier;
import dev.satchel.plan.Plan;
import dev.satchel.store.Store;
import dev.satchel.text.Frontmatter;
import dev.satchel.text.FrontmatterEdit;
import dev.satchel.text.Words;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Moving, renaming and forgetting, with the links to a memory kept whole. */
public final class Moves {

    private Moves() {}

    public static String inTier(String path, Tier tier) {
        return tier.pathOf(path);
    }

    /** Where a memory is that may have changed its tier while an editor was open. */
    public static String placeNow(Store store, String path) throws IOException {
        if (Layout.isMemory(path) && store.folder().stat(path).isEmpty()) {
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
            for (FileStat file : store.memories().files()) {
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
        if (NewMemory.isFullPath(newName)) {
            return Tier.of(newName).folder() + "/" + NewMemory.fileName(Tier.within(newName));
        }
        String fileName = NewMemory.fileName(newName);
        return (fileName.contains("/") ? Tier.of(path).folder() : PathRules.parent(path)) + "/" + fileName;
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
        if (!target.equals(path)) {
            relocate(store, draft, Map.of(path, target));
        }
        return draft.plan("rename " + PathRules.stem(path) + " to " + stem);
    }

    public static Plan forget(Store store, String path) throws IOException {
        Draft draft = new Draft(store);
        draft.write(path, null);
        unlist(draft, path::equals);
        List<String> linking = Backlinks.to(store, path);
        if (!linking.isEmpty()) {
            draft.warn("Links to it remain in " + Words.some(linking, 3) + ".");
        }
        return draft.plan("forget " + PathRules.stem(path));
    }

    /** Adds moves to a draft, with every link to and from the moved files mended. */
    public static void relocate(Store store, Draft draft, Map<String, String> moves) throws IOException {
        unlist(draft, path -> moves.containsKey(path) && Tier.of(moves.get(path)) == Tier.ARCHIVE);
        List<String> files = draft.files();
        for (FileStat file : Backlinks.linkingFiles(store)) {
            String path = file.path();
            draft.edit(path, content -> Links.mend(content, path, moves.getOrDefault(path, path), moves, files));
        }
        Filters filters = new Filters(store);
        for (Map.Entry<String, String> move : moves.entrySet()) {
            if (filters.isEncrypted(move.getKey()) && !filters.isEncrypted(move.getValue())) {
                draft.write(
                        Layout.ATTRIBUTES, Filters.encrypting(draft.read(Layout.ATTRIBUTES), move.getValue(), false));
                draft.warn(move.getValue() + " stays encrypted: a line for it is added to " + Layout.ATTRIBUTES + ".");
            }
            draft.move(move.getKey(), move.getValue());
        }
    }

    /** Drops these memories' entries from {@code MEMORY.md}, except those that the user has added to. */
    private static void unlist(Draft draft, Predicate<String> gone) throws IOException {
        draft.edit(Layout.INDEX, index -> IndexFile.retarget(index, path -> gone.test(path) ? null : path, gone));
    }
}
