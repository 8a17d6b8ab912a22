package dev.satchel.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
import dev.satchel.home.Home;
import dev.satchel.home.JsonFile;
import dev.satchel.memory.Layout;
import dev.satchel.text.Text;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds each setting: in the environment, then this device's {@code config.json}, then the store's {@code satchel.json}. */
public record Settings(Home home, @Nullable Store store) {
    private static final String SECTION = "settings";

    /** A setting's value, and where it comes from. */
    public record Value(String value, String source) {}

    /** A value that is out of range is passed over, so that a bad one from another device stops nothing. */
    public Value get(Setting setting) throws IOException {
        String fromEnvironment = home.environment().get(setting.variable()).orElse("");
        if (setting.accepts(fromEnvironment)) {
            return new Value(fromEnvironment, "environment");
        }
        String local = in(home.config().read(), setting);
        if (setting.accepts(local)) {
            return new Value(local, "local");
        }
        String shared = in(shared(), setting);
        return setting.accepts(shared) ? new Value(shared, "store") : new Value(setting.standard(), "default");
    }

    /** What {@link #get} passes over, and why. */
    public List<String> problems() throws IOException {
        List<String> problems = new ArrayList<>();
        try {
            readShared();
        } catch (SatchelException e) {
            problems.add(e.getMessage() + " Its settings are passed over.");
        }
        Map<String, Object> local = home.config().read();
        Map<String, Object> shared = shared();
        for (Setting setting : Setting.values()) {
            List<Value> given = List.of(
                    new Value(home.environment().get(setting.variable()).orElse(""), setting.variable()),
                    new Value(in(local, setting), "config.json"),
                    new Value(in(shared, setting), Layout.SETTINGS));
            for (Value each : given) {
                if (!each.value().isEmpty() && !setting.accepts(each.value())) {
                    problems.add(setting.key() + " in " + each.source() + " is passed over: it must be "
                            + setting.range() + ".");
                }
            }
        }
        return problems;
    }

    public double decimal(Setting setting) throws IOException {
        return Double.parseDouble(get(setting).value());
    }

    public int number(Setting setting) throws IOException {
        return (int) decimal(setting);
    }

    public Duration seconds(Setting setting) throws IOException {
        return Duration.ofMillis((long) (decimal(setting) * 1000));
    }

    /** Sets a value for this device; null removes it. */
    public void setLocal(Setting setting, @Nullable Number value) throws IOException {
        home.config().update(config -> put(config, setting, value));
    }

    /** The text of {@code satchel.json} with one value set, or removed. */
    public byte[] sharedWith(Setting setting, @Nullable Number value) throws IOException {
        Map<String, Object> settings = readShared();
        put(settings, setting, value);
        return Json.pretty(settings).getBytes(UTF_8);
    }

    /** The store's {@code satchel.json}; empty if it is missing or broken, which {@code doctor} reports. */
    public Map<String, Object> shared() throws IOException {
        return JsonFile.parseOrEmpty(store == null ? null : store.folder().read(Layout.SETTINGS));
    }

    /** The store's {@code satchel.json}, failing if it does not parse. */
    public Map<String, Object> readShared() throws IOException {
        byte[] bytes = store == null ? null : store.folder().read(Layout.SETTINGS);
        return Json.parseObject(bytes == null ? "" : Text.decode(bytes).content(), Layout.SETTINGS);
    }

    /** Refuses a {@code satchel.json} written for a later format, which this version might damage. */
    public static void requireKnownFormat(byte @Nullable [] settings, String whose) {
        Object format = JsonFile.parseOrEmpty(settings).get("format");
        if (format instanceof Number number && number.doubleValue() > Layout.FORMAT) {
            throw SatchelException.failed(
                    whose + " has format " + format + ", and this Satchel knows only format " + Layout.FORMAT + ".",
                    "Upgrade Satchel on this device. Nothing was changed.");
        }
    }

    private static String in(Map<String, Object> file, Setting setting) {
        return Json.asString(Json.asObject(file.get(SECTION)).get(setting.key()));
    }

    private static void put(Map<String, Object> file, Setting setting, @Nullable Number value) {
        Map<String, Object> section = Json.asObject(file.get(SECTION));
        if (value == null) {
            section.remove(setting.key());
        } else {
            section.put(setting.key(), value);
        }
        file.put(SECTION, section);
    }
}
