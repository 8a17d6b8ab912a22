package dev.satchel.transfer;

import dev.satchel.base.SatchelException;
import dev.satchel.files.PathRules;
import dev.satchel.links.Link;
import dev.satchel.links.Links;
import dev.satchel.memory.Memory;
import dev.satchel.text.Text;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Points links at the names that renamed files have in the target, and proves it by parsing the result. */
final class LinkRewriter {
    private final Map<String, String> moves;
    private final Map<String, String> names = new HashMap<>();
    private final Collection<String> files;

    /**
     * @param moves from the names that are given up to those that hold
     * @param files the store that the links were written in
     * @param given the files that give up their names, to read the name in their frontmatter
     * @param kept the files under the names that hold
     */
    LinkRewriter(
            Map<String, String> moves, Collection<String> files, Map<String, byte[]> given, Map<String, byte[]> kept) {
        this.moves = moves;
        this.files = files;
        moves.forEach((from, to) -> {
            String name =
                    Memory.parse(from, given.getOrDefault(from, new byte[0])).name();
            if (!name.equalsIgnoreCase(
                            Memory.parse(to, kept.getOrDefault(to, new byte[0])).name())
                    && files.stream().noneMatch(file -> PathRules.stem(file).equalsIgnoreCase(name))) {
                names.put(name, to);
            }
        });
    }

    /** The file with its links mended. Refuses if they do not then parse to the same files. */
    byte[] mend(String path, byte[] bytes) {
        if (moves.isEmpty() || !PathRules.isMarkdown(path) || Text.isBinary(bytes)) {
            return bytes;
        }
        Text text = Text.decode(bytes);
        String moved = moves.getOrDefault(path, path);
        String content = Links.mend(text.content(), path, moved, moves, files);
        for (Map.Entry<String, String> name : names.entrySet()) {
            content = Links.renameWiki(content, moved, name.getKey(), PathRules.stem(name.getValue()));
        }
        if (content.equals(text.content())) {
            return bytes;
        } else if (!text.canStore(bytes, content)) {
            throw SatchelException.failed(
                    path + " links to a renamed file, and cannot be rewritten since its encoding is in doubt.",
                    "Save it as UTF-8, then copy again.");
        }
        byte[] mended = text.encode(content);
        List<Link> before = Links.find(path, text.content());
        List<Link> after = Links.find(moved, Text.decode(mended).content());
        if (before.size() != after.size()
                || !IntStream.range(0, before.size()).allMatch(i -> follows(before.get(i), after.get(i)))) {
            throw SatchelException.failed(
                    "A link in " + path + " cannot be written with the other name of a renamed file.",
                    "Give that file a name without brackets, # or |, then copy again.");
        }
        return mended;
    }

    private boolean follows(Link before, Link after) {
        for (Map.Entry<String, String> move : moves.entrySet()) {
            if (before.leadsTo(move.getKey())) {
                // A wiki link that stayed means another file of that name.
                return after.leadsTo(move.getValue())
                        || (before.wiki() && before.target().equals(after.target()));
            }
        }
        return !before.wiki() || !names.containsKey(before.target()) || after.leadsTo(names.get(before.target()));
    }

    /** The links of these files that lead somewhere in the source, and nowhere in the target. */
    static List<String> dangling(Map<String, byte[]> copied, Collection<String> source, Collection<String> target) {
        Set<String> lost = destinations(source);
        lost.removeAll(destinations(target));
        List<String> dangling = new ArrayList<>();
        copied.forEach((path, bytes) -> {
            if (PathRules.isMarkdown(path) && !lost.isEmpty()) {
                Links.find(path, Text.decode(bytes).content()).stream()
                        .filter(link -> lost.contains(PathRules.fold(link.target())))
                        .forEach(link -> dangling.add(path + " → " + link.target()));
            }
        });
        return dangling;
    }

    private static Set<String> destinations(Collection<String> paths) {
        return paths.stream()
                .flatMap(path -> Stream.of(path, PathRules.stem(path)))
                .map(PathRules::fold)
                .collect(Collectors.toCollection(HashSet::new));
    }
}
