package dev.satchel.toolkit;

import static java.util.Objects.requireNonNull;

import dev.satchel.base.Json;
import dev.satchel.settings.TomlComments;
import dev.satchel.settings.TomlComments.Place;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The comments of a TOML file that are synced. In the common form they have one key of their own, and so are merged
 * like values. JSON's are not synced: an agent that reads strict JSON would lose all its settings to one comment.
 */
final class SyncedComments {
    static final String KEY = "# comments";

    private final SettingsView.Rules rules;
    private final String source;
    private final List<Map<String, Object>> values;

    /** The places whose comments travel, by their names in the common form. */
    private final Map<String, Place> places = new LinkedHashMap<>();

    /** Each list has this device's side, then the store's: the files' texts, and their values that travel. */
    SyncedComments(SettingsView.Rules rules, String source, List<String> texts, List<Map<String, Object>> values) {
        this.rules = rules;
        this.source = source;
        this.values = values;
        if (!isToml() || rules.translation() != null) {
            return;
        }
        List<Set<Place>> sides = texts.stream().map(text -> read(text).places()).toList();
        for (Place place : sides.stream().flatMap(Set::stream).toList()) {
            // A comment that one side has no room for would seem deleted there.
            boolean fits = IntStream.range(0, sides.size())
                    .allMatch(side ->
                            sides.get(side).contains(place) || KeyTrees.at(values.get(side), place.path()) == null);
            if (fits && travels(place.path())) {
                places.put(nameOf(place), place);
            }
        }
    }

    /** A side's values together with its comments. */
    Map<String, Object> addedTo(Map<String, Object> tree, String text) {
        if (places.isEmpty()) {
            return tree;
        }
        TomlComments file = read(text);
        return with(
                tree,
                name -> file.at(requireNonNull(places.get(name))).stream()
                        .filter(line -> !isPrivate(line))
                        .map(rules.home()::marked)
                        .toList());
    }

    /** The values with those comments of a common form that still travel. */
    Map<String, Object> keptIn(Map<String, Object> tree, Map<String, Object> common) {
        return with(tree, name -> linesOf(common, name));
    }

    /** A common form without the comments that would have nothing to stand at in this device's file. */
    Map<String, Object> anchored(Map<String, Object> common, String text) {
        Map<String, Object> tree = without(common);
        Set<Place> had = places.isEmpty() ? Set.of() : read(text).places();
        return with(tree, name -> {
            Place place = requireNonNull(places.get(name));
            boolean stands = place.path().isEmpty()
                    ? !tree.isEmpty() || !text.isBlank()
                    : KeyTrees.at(tree, place.path()) != null || had.contains(place);
            return stands ? linesOf(common, name) : List.of();
        });
    }

    static Map<String, Object> without(Map<String, Object> common) {
        return KeyTrees.with(common, List.of(KEY), null);
    }

    /** Gives {@code edited} the comments of a common form, and those of {@code original} that do not travel. */
    String written(String edited, String original, Map<String, Object> common, HomePaths home) {
        if (!isToml()) {
            return edited;
        }
        TomlComments before = read(original);
        TomlComments file = read(edited);
        return file.with(place -> {
            List<String> own = before.at(place);
            if (!places.containsKey(nameOf(place))) {
                return file.at(place).stream()
                        .filter(line -> original.contains(line) || !isPrivate(line))
                        .toList();
            }
            List<String> synced = own.stream().filter(line -> !isPrivate(line)).toList();
            List<String> lines =
                    linesOf(common, nameOf(place)).stream().map(home::expanded).toList();
            Stream<String> merged = Stream.concat(lines.stream(), own.stream().filter(this::isPrivate));
            return lines.equals(synced) ? own : merged.toList();
        });
    }

    private Map<String, Object> with(Map<String, Object> tree, Function<String, List<String>> lines) {
        Map<String, Object> comments = new LinkedHashMap<>();
        places.forEach((name, place) -> {
            List<String> found = lines.apply(name);
            if (!found.isEmpty()) {
                comments.put(name, found);
            }
        });
        return KeyTrees.with(tree, List.of(KEY), comments.isEmpty() ? null : comments);
    }

    private boolean travels(List<String> path) {
        return path.isEmpty()
                ? rules.takes().test(KEY) && values.stream().anyMatch(side -> !side.isEmpty())
                : values.stream().anyMatch(side -> KeyTrees.at(side, path) != null);
    }

    private boolean isPrivate(String line) {
        return rules.portable().isPrivateComment(line);
    }

    private boolean isToml() {
        return source.endsWith(".toml");
    }

    private TomlComments read(String text) {
        return new TomlComments(text, source, this::travels);
    }

    private static List<String> linesOf(Map<String, Object> common, String name) {
        return Json.asStrings(KeyTrees.at(common, List.of(KEY, name)));
    }

    private static String nameOf(Place place) {
        return place.path().stream()
                .map(key -> key.replace(".", "\\."))
                .collect(Collectors.joining(".", place.position().name().toLowerCase(Locale.ROOT) + " ", ""))
                .strip();
    }
}
