package dev.satchel.toolkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
import dev.satchel.files.PathRules;
import dev.satchel.settings.SettingsText;
import dev.satchel.text.Text;
import dev.satchel.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A linked JSON or TOML file. Its common form is the keys that travel, as JSON. A change is written key by key into
 * each side's own text, so layout travels only with the first copy. For comments, see {@link SyncedComments}.
 */
public final class SettingsView implements View {
    /**
     * How this device sees the file.
     *
     * @param takes which top-level keys the link is for
     * @param overrides values that this device has in place of the store's; null for one that it keeps to itself
     * @param translation turns the store's file, which is another agent's, into this one's format
     */
    public record Rules(
            Portable portable,
            HomePaths home,
            Predicate<String> takes,
            Map<String, Object> overrides,
            @Nullable UnaryOperator<Map<String, Object>> translation) {}

    private final Rules rules;
    private final Parsed local;
    private final Parsed inStore;
    private final Map<List<String>, @Nullable Object> overrides;

    /** A key that is private on either side is hidden on both, so that a reference never replaces a credential. */
    private final Set<List<String>> hidden = new LinkedHashSet<>();

    private final Map<String, Object> here;
    private final Map<String, Object> stored;
    private final SyncedComments comments;

    private record Parsed(Side side, Text text, SettingsText settings) {
        static Parsed of(Side side) {
            byte[] bytes = side.bytes();
            Text text = Text.decode(bytes == null ? new byte[0] : bytes);
            return new Parsed(side, text, SettingsText.parse(side.name(), text.content()));
        }

        boolean exists() {
            return side.bytes() != null;
        }

        boolean isIntact() {
            byte[] bytes = side.bytes();
            return bytes == null || text.roundTrips(bytes);
        }

        /** Whether editing this file to hold the other's values gives the other's very bytes. */
        boolean hasLayoutOf(Parsed other) {
            String content = other.text.content();
            return settings.with(List.of(), other.settings.value()).text().equals(content)
                    && Arrays.equals(other.side.bytes(), text.encode(content))
                    && isIntact();
        }

        void requireIntact() {
            if (!isIntact()) {
                throw SatchelException.failed(
                        "The encoding of " + side.name() + " is in doubt.", "Save it as UTF-8. It was left as it is.");
            }
        }

        byte @Nullable [] holding(Map<String, Object> target) {
            byte[] bytes = side.bytes();
            if (target.equals(settings.value())) {
                return bytes;
            }
            requireIntact();
            SettingsText written = settings.with(List.of(), target);
            // A key that is written twice could outlive its removal, and so get past the approval.
            if (!plain(written.value()).equals(plain(target))) {
                throw SatchelException.failed(
                        side.name() + " cannot be edited safely; it may have a key twice.",
                        "Mend it, then try again. It was left as it is.");
            }
            return text.encode(written.text());
        }
    }

    public SettingsView(Rules rules, Side local, Side inStore) {
        this.rules = rules;
        this.local = Parsed.of(local);
        this.inStore = Parsed.of(inStore);
        overrides = KeyTrees.leaves(rules.overrides());
        Map<String, Object> ours = taken(this.local.settings().value());
        Map<String, Object> theirs = this.inStore.settings().value();
        theirs =
                taken(rules.translation() == null ? theirs : rules.translation().apply(theirs));
        hidden.addAll(rules.portable().deviceKeys(ours));
        hidden.addAll(rules.portable().deviceKeys(theirs));
        overrides.forEach((path, value) -> {
            if (value == null) {
                hidden.add(path);
            } else {
                hidden.remove(path);
            }
        });
        ours = plain(shared(ours));
        theirs = plain(overridden(shared(theirs)));
        List<String> texts =
                List.of(this.local.text().content(), this.inStore.text().content());
        comments = new SyncedComments(rules, local.name(), texts, List.of(ours, theirs));
        here = comments.addedTo(ours, texts.get(0));
        stored = comments.addedTo(theirs, texts.get(1));
    }

    @Override
    public byte @Nullable [] here() {
        return bytes(here);
    }

    @Override
    public byte @Nullable [] stored() {
        return bytes(stored);
    }

    @Override
    public byte @Nullable [] underTodaysRules(byte @Nullable [] common) {
        Map<String, Object> tree = earlierTree(common);
        return bytes(comments.keptIn(overridden(shared(taken(tree))), tree));
    }

    @Override
    public boolean same(byte @Nullable [] one, byte @Nullable [] other) {
        return tree(one).equals(tree(other));
    }

    @Override
    public String mergeName() {
        return "settings.json";
    }

    @Override
    public byte @Nullable [] toLocal(byte @Nullable [] common) {
        Map<String, Object> wanted = tree(common);
        Map<String, Object> target = changed(local, expanded(here), expanded(wanted));
        boolean isGone = target.isEmpty() && !inStore.exists();
        return isGone ? null : withComments(write(local, inStore, target), local, wanted, true);
    }

    @Override
    public byte @Nullable [] toStore(byte @Nullable [] common) {
        KeyTrees.Builder withoutOverrides = new KeyTrees.Builder(tree(common));
        overrides.keySet().forEach(path -> withoutOverrides.set(path, KeyTrees.at(stored, path)));
        Map<String, Object> wanted = withoutOverrides.tree();
        Map<String, Object> target = changed(inStore, stored, wanted);
        boolean isGone = target.isEmpty() && !local.exists();
        return isGone ? null : withComments(write(inStore, local, target), inStore, wanted, false);
    }

    @Override
    public Optional<String> danger(byte @Nullable [] incoming) {
        List<List<String>> keys = dangerous(tree(incoming));
        return keys.isEmpty() ? Optional.empty() : Optional.of("it changes " + inWords(keys));
    }

    @Override
    public String clash(byte @Nullable [] base, byte @Nullable [] merged) {
        Map<String, Object> result = tree(merged);
        List<List<String>> lost = new ArrayList<>(KeyTrees.differences(here, result));
        lost.removeIf(path -> KeyTrees.at(here, path) instanceof List<?> items
                && Json.asList(KeyTrees.at(result, path)).containsAll(items));
        lost.retainAll(new HashSet<>(KeyTrees.differences(here, tree(base))));
        return lost.isEmpty() ? View.super.clash(base, merged) : "both sides changed " + inWords(lost);
    }

    @Override
    public byte @Nullable [] harmlessPart(byte @Nullable [] incoming) {
        KeyTrees.Builder part = new KeyTrees.Builder(tree(incoming));
        dangerous(part.tree()).forEach(path -> part.set(path, KeyTrees.at(here, path)));
        return bytes(comments.anchored(part.tree(), local.text().content()));
    }

    @Override
    public List<String> deviceKeys() {
        return hidden.stream()
                .filter(path -> KeyTrees.at(local.settings().value(), path) != null && !path.contains("satchel"))
                .map(path -> path.get(0).equals("projects") ? "projects" : String.join(".", path))
                .distinct()
                .toList();
    }

    /** An earlier release may have synced this file as text, and then its text is the last common form. */
    private Map<String, Object> earlierTree(byte @Nullable [] common) {
        try {
            return tree(common);
        } catch (SatchelException notJson) {
            try {
                return Parsed.of(new Side(local.side().name(), common))
                        .settings()
                        .value();
            } catch (SatchelException damaged) {
                // With no common state, both sides are joined and nothing is deleted.
                return Map.of();
            }
        }
    }

    private static String inWords(List<List<String>> keys) {
        Stream<String> names = keys.stream().map(path -> String.join(".", path.subList(0, Math.min(2, path.size()))));
        return Words.some(names.distinct().toList(), 4);
    }

    private List<List<String>> dangerous(Map<String, Object> incoming) {
        boolean anyKey = HarmlessSettings.noneIn(local.side().name());
        return KeyTrees.differences(SyncedComments.without(here), SyncedComments.without(incoming)).stream()
                .filter(path ->
                        anyKey || !HarmlessSettings.allow(path, KeyTrees.at(here, path), KeyTrees.at(incoming, path)))
                .toList();
    }

    /** A file that is new, or has no layout or comment of its own, takes those of the other side. */
    private byte @Nullable [] write(Parsed file, Parsed other, Map<String, Object> target) {
        if (!file.exists() && target.isEmpty()) {
            return null;
        }
        String name = PathRules.fileName(file.side().name());
        boolean alike = rules.translation() == null
                && other.exists()
                && name.equals(PathRules.fileName(other.side().name()));
        boolean follows =
                alike && (!file.exists() || (!target.equals(file.settings().value()) && other.hasLayoutOf(file)));
        return (follows ? other : file).holding(target);
    }

    private byte @Nullable [] withComments(
            byte @Nullable [] written, Parsed file, Map<String, Object> common, boolean isLocal) {
        if (written == null) {
            return null;
        }
        Text text = Text.decode(written);
        String edited = comments.written(
                text.content(), file.text().content(), common, isLocal ? rules.home() : HomePaths.UNTRANSLATED);
        if (edited.equals(text.content())) {
            return written;
        }
        file.requireIntact();
        return text.encode(edited);
    }

    /** All that a file holds, after the change from one common form to another. */
    private Map<String, Object> changed(Parsed file, Map<String, Object> from, Map<String, Object> to) {
        KeyTrees.Builder whole = new KeyTrees.Builder(file.settings().value());
        for (List<String> path : KeyTrees.differences(SyncedComments.without(from), SyncedComments.without(to))) {
            Object value = KeyTrees.at(to, path);
            if (KeyTrees.at(whole.tree(), path) instanceof List<?> old && (value == null || value instanceof List)) {
                List<Object> items = Json.asList(value);
                items.addAll(rules.portable().privateItems(path.get(path.size() - 1), old));
                value = value == null && items.isEmpty() ? null : items;
            }
            whole.set(path, value);
            // Its credentials alone would be a broken server.
            for (int depth = 2; depth < path.size(); depth++) {
                List<String> entry = path.subList(0, depth);
                if (McpDialect.isServer(entry) && KeyTrees.at(to, entry) == null) {
                    whole.set(entry, null);
                }
            }
        }
        return whole.tree();
    }

    private Map<String, Object> taken(Map<String, Object> settings) {
        Map<String, Object> taken = SyncedComments.without(settings);
        taken.keySet().removeIf(rules.takes().negate());
        return taken;
    }

    private Map<String, Object> shared(Map<String, Object> settings) {
        KeyTrees.Builder shared = new KeyTrees.Builder(settings);
        hidden.forEach(path -> shared.set(path, null));
        return marked(rules.portable().withoutPrivateItems(shared.tree()));
    }

    private Map<String, Object> overridden(Map<String, Object> settings) {
        KeyTrees.Builder result = new KeyTrees.Builder(settings);
        overrides.forEach(result::set);
        return marked(taken(result.tree()));
    }

    private Map<String, Object> marked(Map<String, Object> settings) {
        return KeyTrees.withText(settings, rules.home()::marked, rules.home()::markedInShell);
    }

    private Map<String, Object> expanded(Map<String, Object> settings) {
        return KeyTrees.withText(settings, rules.home()::expanded, rules.home()::expandedInShell);
    }

    /** With the types that JSON gives, so that a number from TOML equals the same one from the common form. */
    private static Map<String, Object> plain(Map<String, Object> settings) {
        return tree(bytes(settings));
    }

    private static byte[] bytes(Map<String, Object> tree) {
        return Json.pretty(tree).getBytes(UTF_8);
    }

    private static Map<String, Object> tree(byte @Nullable [] common) {
        return Json.parseObject(common == null ? "" : new String(common, UTF_8), "The last common state");
    }
}
