package dev.satchel.merge;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The smallest thing that is added, deleted or moved whole: a line, a code fence, a key, an array element.
 *
 * @param lead the blank lines before it
 * @param depth a heading's level, or {@link #BODY} plus the indentation; a unit belongs to the last shallower heading
 *     or item
 * @param key what names it whatever its text, if anything does
 * @param conflict the two versions, if the unit is a conflict from an earlier merge
 */
record Unit(
        Kind kind,
        String lead,
        String text,
        int depth,
        @Nullable String key,
        @Nullable Conflict conflict) {
    static final int BODY = 10;

    enum Kind {
        HEADING,
        ITEM,
        ROW,
        FENCE,
        TEXT,
        /** A later line of a paragraph. */
        WRAPPED,
        CONFLICT
    }

    static Unit of(String text, @Nullable String key) {
        return new Unit(Kind.TEXT, "", text, BODY, key, null);
    }

    /** The text without conflict markers. */
    String content() {
        return conflict == null
                ? text
                : conflict.first().text() + conflict.second().text();
    }

    /** What two versions must share to have the same unit. */
    String name() {
        if (key != null) {
            return key;
        }
        return kind == Kind.ITEM && Layout.isNumbered(text) ? Layout.unnumbered(text) : text;
    }

    static List<String> names(List<Unit> units) {
        List<String> names = new ArrayList<>(units.size());
        for (Unit unit : units) {
            names.add(unit.name());
        }
        return names;
    }

    /** Each unit's parent, or -1. */
    static int[] parents(List<Unit> units) {
        int[] parents = new int[units.size()];
        int open = -1;
        for (int i = 0; i < parents.length; i++) {
            Unit unit = units.get(i);
            while (open >= 0 && units.get(open).depth >= unit.depth) {
                open = parents[open];
            }
            parents[i] = open;
            if (unit.kind == Kind.HEADING || unit.kind == Kind.ITEM) {
                open = i;
            }
        }
        return parents;
    }
}
