package dev.satchel.gate;

import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
import dev.satchel.home.Home;
import dev.satchel.home.JsonFile;
import dev.satchel.memory.Layout;
import dev.satchel.secrets.SecretScanner;
import dev.satchel.store.LocalState;
import dev.satchel.store.Store;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The rules in force: the built-in ones, this device's, the store's, and any that the store once had and whose removal
 * has not been approved here.
 */
public final class Rules {
    private static final String PINNED = "pinnedRules";

    private final List<String> problems = new ArrayList<>();
    private final List<String> shared;
    private final List<String> pinned;
    private final @Nullable Store store;
    private SecretScanner scanner = SecretScanner.standard();

    /** Without a store, only the built-in rules and this device's apply. */
    public Rules(Home home, @Nullable Store store) throws IOException {
        this.store = store;
        this.shared =
                new ArrayList<>(store == null ? List.of() : in(store.settings().shared()));
        this.pinned = store == null ? List.of() : store.state().list(PINNED);
        in(home.config().read()).forEach(rule -> add(rule, "config.json"));
        // Pinned rules first, so that new ones can take neither their ids nor their share of the limits.
        Set<String> ids = shared.stream().map(Rules::idOf).collect(Collectors.toCollection(HashSet::new));
        for (int i = 0; i < pinned.size(); i++) {
            String rule = pinned.get(i);
            boolean superseded = !shared.contains(rule) && !ids.add(idOf(rule));
            add(superseded ? withId(rule, "earlier-" + (i + 1)) : rule, Layout.SETTINGS);
        }
        shared.removeIf(rule -> !pinned.contains(rule) && !add(rule, Layout.SETTINGS));
    }

    public SecretScanner scanner() {
        return scanner;
    }

    /** Rules that could not be used. One bad rule must not stop the others, or a sync. */
    public List<String> problems() {
        return problems;
    }

    /** The ids of the rules that the store has dropped or changed, and this device still applies. */
    public List<String> weakened() {
        return dropped().stream().map(Rules::idOf).distinct().toList();
    }

    /** The files that were taken out of {@code .gitignore}, and this device still keeps to itself. */
    public List<String> unignored() throws IOException {
        return store == null ? List.of() : store.state().list(LocalState.UNIGNORED);
    }

    /** Holds to the store's present rules from now on. */
    public void pin() throws IOException {
        if (store != null && !pinned.containsAll(shared)) {
            store.state().addAll(PINNED, shared);
        }
    }

    /** Holds to every rule that this earlier {@code satchel.json} had, until its removal is approved. */
    public static void pinEarlier(Map<String, Object> state, byte[] settings) {
        Set<String> all = new LinkedHashSet<>(Json.asStrings(state.get(PINNED)));
        all.addAll(in(JsonFile.parseOrEmpty(settings)));
        state.put(PINNED, all.stream().toList());
    }

    public void approve() throws IOException {
        if (store != null) {
            store.state().removeAll(PINNED, dropped());
            store.state().removeAll(LocalState.UNIGNORED, unignored());
        }
    }

    private List<String> dropped() {
        return pinned.stream().filter(rule -> !shared.contains(rule)).toList();
    }

    private boolean add(String rule, String source) {
        try {
            scanner = scanner.with(List.of(Json.parseObject(rule, source)), source);
            return true;
        } catch (SatchelException e) {
            problems.add(e.getMessage() + " That rule is not applied.");
            return false;
        }
    }

    private static String idOf(String rule) {
        return Json.asString(Json.parseObject(rule, PINNED).get("id"));
    }

    private static String withId(String rule, String id) {
        Map<String, Object> fields = Json.parseObject(rule, PINNED);
        fields.putIfAbsent("title", "a secret (" + idOf(rule) + ")");
        fields.put("id", id);
        return Json.line(fields);
    }

    /** Each rule as a line of JSON with sorted keys, so that reformatting the file changes none. */
    private static List<String> in(Map<String, Object> settings) {
        return Json.asList(Json.asObject(settings.get("gate")).get("rules")).stream()
                .map(rule -> Json.line(new TreeMap<>(Json.asObject(rule))))
                .toList();
    }
}
