package dev.satchel.linked;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
import dev.satchel.files.FileStat;
import dev.satchel.files.PathRules;
import dev.satchel.plan.Change;
import dev.satchel.store.Store;
import dev.satchel.text.Text;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The names that a naming rule cannot restore, such as {@code iPhone Notes.md} from {@code iphone-notes.md}, so that
 * wiki links hold on every device with that rule. Each device writes only its own {@code names/DEVICE.json}.
 */
final class OriginalNames {
    private static final String FOLDER = "names";

    private final Store store;
    private @Nullable Map<String, String> known;

    OriginalNames(Store store) {
        this.store = store;
    }

    /** The name that a file from the store gets on this device. */
    String local(FolderPair folders, String stored) throws IOException {
        Naming naming = folders.naming();
        String byRule = naming.local(stored);
        String spelt = naming.rule() == Naming.Rule.SAME
                ? null
                : known().get(naming.rule().id() + " " + folders.folder() + "/" + stored);
        if (spelt == null || spelt.contains("/") || spelt.chars().anyMatch(Character::isISOControl)) {
            return byRule;
        }
        // The store may choose letter case and gaps, and nothing else.
        String name = byRule.substring(0, byRule.lastIndexOf('/') + 1) + spelt;
        return naming.stored(name).equals(naming.stored(byRule)) ? name : byRule;
    }

    /** Notes the names of files that are going into the store, and drops those of files that have left it. */
    List<Change> note(List<PairContents> outgoing) throws IOException {
        Map<String, Object> names = new TreeMap<>();
        for (PairContents contents : outgoing) {
            Naming naming = contents.folders().naming();
            String name = PathRules.fileName(contents.pair().localName());
            if (naming.rule() != Naming.Rule.SAME
                    && !name.equals(
                            PathRules.fileName(naming.local(contents.pair().storedName())))) {
                names.put(naming.rule().id() + " " + contents.path(), name);
            }
        }
        if (names.isEmpty()) {
            return List.of();
        }
        String path = FOLDER + "/" + store.device() + ".json";
        byte[] before = store.folder().read(path);
        for (Map.Entry<String, Object> old : parse(before).entrySet()) {
            if (store.folder().stat(old.getKey().replaceFirst("^\\w+ ", "")).isPresent()) {
                names.putIfAbsent(old.getKey(), old.getValue());
            }
        }
        Change change = Change.of(path, before, Json.pretty(names).getBytes(UTF_8));
        return change.changesNothing() ? List.of() : List.of(change);
    }

    private Map<String, String> known() throws IOException {
        if (known == null) {
            Map<String, String> all = new HashMap<>();
            for (FileStat file : store.folder().list(FOLDER, (path, directory) -> !directory)) {
                parse(store.folder().read(file)).forEach((key, name) -> all.put(key, Json.asString(name)));
            }
            known = all;
        }
        return known;
    }

    private static Map<String, Object> parse(byte @Nullable [] bytes) {
        try {
            return Json.parseObject(bytes == null ? "" : Text.decode(bytes).content(), FOLDER);
        } catch (SatchelException damaged) {
            // The rule alone still gives each file a name.
            return Map.of();
        }
    }
}
