package dev.satchel.agents;

import dev.satchel.base.Json;
import dev.satchel.internal.agents.KnownAgent;
import dev.satchel.settings.JsonText;
import dev.satchel.settings.SettingsText;
import java.nio.file.Path;
import java.util.List;

/**
 * The setting that lets an agent use Satchel's tools without asking.
 *
 * @param value of the key, or a list with the one item that goes into the user's list there
 */
record AllowRule(Path file, List<String> key, Object value) implements Part {
    static AllowRule in(Path directory, KnownAgent.Allow allow) {
        return new AllowRule(
                directory.resolve(allow.file()), List.of(allow.key().split("\\.", -1)), allow.value());
    }

    @Override
    public String title() {
        return "allow rule";
    }

    /** Another value that the user has given the key stays. */
    @Override
    public String with(String text, Setup setup) {
        SettingsText settings = SettingsText.parse(file.toString(), text);
        if (setup.ask()) {
            return without(text);
        } else if (value instanceof List<?> rule) {
            return Json.asList(settings.get(key)).containsAll(rule)
                    ? text
                    : JsonText.of(text, file.toString()).add(key, rule.get(0)).text();
        }
        return settings.get(key) == null ? settings.with(key, value).text() : text;
    }

    @Override
    public String without(String text) {
        SettingsText settings = SettingsText.parse(file.toString(), text);
        if (value instanceof List<?> rule) {
            int index = Json.asList(settings.get(key)).indexOf(rule.get(0));
            return index < 0
                    ? text
                    : JsonText.of(text, file.toString())
                            .remove(JsonText.path(key, String.valueOf(index)))
                            .prune(key)
                            .textUnlessHollow();
        }
        return value.equals(settings.get(key)) ? settings.without(key).text() : text;
    }
}
