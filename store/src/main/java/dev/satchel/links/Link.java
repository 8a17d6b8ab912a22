package dev.satchel.links;

import dev.satchel.files.PathRules;

/**
 * A link to another file of the store.
 *
 * @param start where its destination begins in the text, inside any brackets
 * @param end where its destination ends, before any {@code #anchor} or {@code |label}
 * @param target the path in the store that it leads to; for a wiki link, the name as written
 */
public record Link(int start, int end, String target, boolean wiki) {

    /** Whether the link leads to the file at {@code path}. */
    public boolean leadsTo(String path) {
        if (!wiki) {
            return PathRules.fold(target).equals(PathRules.fold(path));
        }
        return ("/" + PathRules.fold(PathRules.withoutMarkdownEnding(path)))
                .endsWith("/" + PathRules.fold(PathRules.withoutMarkdownEnding(target)));
    }

    /** A wiki link may also use the name in a memory's frontmatter, as Claude Code's do. */
    public boolean leadsTo(String path, String name) {
        return leadsTo(path) || (wiki && PathRules.fold(target).equals(PathRules.fold(name)));
    }
}
