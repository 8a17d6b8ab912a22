package dev.satchel.merge;

import dev.satchel.merge.Weave.Slot;
import java.util.ArrayList;
import java.util.List;

/** Merges JSON Lines as an ordered set: a record is added or removed whole, so nothing can clash. */
final class LineSet {
    private LineSet() {}

    static String merge(String base, String first, String second) {
        Weave weave = new Weave(units(base), units(first), units(second));
        StringBuilder out = new StringBuilder();
        for (Slot slot : weave.slots()) {
            out.append(weave.anyUnit(slot).text());
        }
        return out.toString();
    }

    private static List<Unit> units(String text) {
        List<Unit> units = new ArrayList<>();
        for (String line : Tokens.lines(text)) {
            units.add(Unit.of(line, line));
        }
        return units;
    }
}
