package dev.satchel.commands.setup;

import dev.satchel.base.Json;
import dev.satchel.memory.Layout;
import dev.satchel.model.ModelSetting;
import dev.satchel.settings.JsonText;
import dev.satchel.store.Setting;
import dev.satchel.store.Settings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jline.utils.Levenshtein;
import org.jspecify.annotations.Nullable;

/** Finds the keys in {@code config.json} and {@code satchel.json} that nothing reads, being misspelt or misplaced. */
final class UnknownSettings {
    private static final List<String> RULES = List.of("gate", "rules");

    private final String file;
    private final Set<List<String>> known = new LinkedHashSet<>(List.of(List.of("$schema"), RULES));
    private final List<String> problems = new ArrayList<>();

    private UnknownSettings(String file) {
        this.file = file;
        Stream.of(Setting.values()).forEach(setting -> known.add(List.of("settings", setting.key())));
    }

    /** Each as a sentence. */
    static List<String> in(Settings settings) throws IOException {
        Map<String, Object> config = settings.home().config().read();
        UnknownSettings local = new UnknownSettings("config.json");
        local.known.add(List.of("current"));
        Json.asObject(config.get("stores")).keySet().forEach(name -> {
            local.known.add(List.of("stores", name, "path"));
            local.known.add(List.of("stores", name, "scopes"));
        });
        Stream.of(ModelSetting.values())
                .filter(setting -> setting != ModelSetting.SEND)
                .forEach(setting -> local.known.add(List.of("model", setting.key())));
        local.check(List.of(), config);

        UnknownSettings shared = new UnknownSettings(Layout.SETTINGS);
        shared.known.add(List.of("format"));
        shared.check(List.of(), settings.shared());
        local.problems.addAll(shared.problems);
        return local.problems;
    }

    private void check(List<String> path, @Nullable Object value) {
        if (path.equals(RULES) && !(value instanceof List)) {
            problems.add(written(path) + " in " + file + " is ignored: it must be a list.");
        } else if (value instanceof Map && !known.contains(path)) {
            Json.asObject(value).forEach((key, inner) -> check(JsonText.path(path, key), inner));
        } else if (value instanceof Map) {
            problems.add(written(path) + " in " + file + " is ignored: it must not be an object.");
        } else if (!known.contains(path)) {
            problems.add(written(path) + " in " + file + " is no setting there, and is ignored. " + advice(path));
        }
    }

    private String advice(List<String> path) {
        String typed = String.join(".", path).toLowerCase(Locale.ROOT);
        String bare = typed.replaceFirst("^settings\\.", "").replaceFirst("^model\\.model\\.", "model.");
        if (bare.equals(ConfigCommand.REMOTE) || ModelSetting.named(bare).isPresent()) {
            return "Set it with `satchel config " + bare + " VALUE`.";
        }
        for (List<String> key : known) {
            String last = key.get(key.size() - 1);
            String whole = String.join(".", key);
            if (bare.equals(last) || bare.endsWith("." + last) || isClose(bare, last) || isClose(bare, whole)) {
                return "Did you mean " + written(key) + "?";
            }
        }
        return "`satchel config` lists the settings.";
    }

    private static boolean isClose(String typed, String key) {
        return typed.length() < 60 && Levenshtein.distance(typed, key) <= 2;
    }

    /** As it is nested in the file. */
    private static String written(List<String> path) {
        return path.stream().map(Json::line).collect(Collectors.joining(": {")) + "}".repeat(path.size() - 1);
    }
}
