package dev.satchel.settings;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Turns one list in a JSON text into another item by item, so that those which stay keep their layout and comments. */
final class JsonLists {
    /** Each edit parses the text again. A list that needs more is written anew, unless it has comments. */
    private static final int MOST_EDITS = 100;

    private JsonLists() {}

    static JsonText edit(JsonText json, List<String> path, List<?> had, List<?> wanted) {
        Map<@Nullable Object, Integer> toCome = new HashMap<>();
        wanted.forEach(item -> toCome.merge(item, 1, Integer::sum));
        List<UnaryOperator<JsonText>> edits = new ArrayList<>();
        for (int old = 0, done = 0; old < had.size() || done < wanted.size(); ) {
            List<String> place = JsonText.path(path, String.valueOf(done));
            if (old < had.size() && toCome.getOrDefault(had.get(old), 0) == 0) {
                edits.add(text -> text.remove(place));
                old++;
                continue;
            }
            Object item = wanted.get(done++);
            toCome.merge(item, -1, Integer::sum);
            if (old == had.size()) {
                edits.add(text -> text.add(path, item));
            } else if (Objects.equals(had.get(old), item)) {
                old++;
            } else {
                edits.add(text -> text.insertBefore(place, item));
            }
        }
        if (edits.size() > MOST_EDITS && !json.hasComment(path)) {
            return json.rewrite(path, wanted);
        }
        JsonText edited = json;
        for (UnaryOperator<JsonText> edit : edits) {
            edited = edit.apply(edited);
        }
        return edited;
    }
}
