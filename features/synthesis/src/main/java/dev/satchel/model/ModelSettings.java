package dev.satchel.model;

import dev.satchel.base.Json;
import dev.satchel.home.Home;
import dev.satchel.home.JsonFile;
import dev.satchel.store.Settings;
import dev.satchel.store.Store;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the model's settings: in the environment, then on this device. */
public record ModelSettings(Home home, @Nullable Store store) {
    private static final String SECTION = "model";

    /** List prices in US dollars for a million tokens, as of December 2026. */
    private static final Map<String, String> PRICES =
            Map.of("claude-haiku-4-5", "1,5", "claude-sonnet-5", "2,10", "claude-opus-5", "5,25");

    /** The value as it was given, which may be a bad one. */
    public Settings.Value get(ModelSetting setting) throws IOException {
        Optional<Settings.Value> given = given(setting);
        return given.isPresent() ? given.get() : new Settings.Value(standard(setting), "default");
    }

    private Optional<Settings.Value> given(ModelSetting setting) throws IOException {
        Optional<String> variable = home.environment().get(setting.variable());
        if (variable.isPresent()) {
            return Optional.of(new Settings.Value(variable.get(), "environment"));
        }
        Object local = setting == ModelSetting.SEND && store == null
                ? null
                : Json.asObject(file(setting).read().get(SECTION)).get(setting.key());
        String value = local instanceof List ? String.join(",", Json.asStrings(local)) : Json.asString(local);
        return value.isEmpty() ? Optional.empty() : Optional.of(new Settings.Value(value, "local"));
    }

    /** Sets a value for this device; null removes it. */
    public void set(ModelSetting setting, @Nullable String typed) throws IOException {
        String value = typed == null ? null : setting.parse(typed);
        file(setting).update(config -> {
            Map<String, Object> section = Json.asObject(config.get(SECTION));
            section.compute(setting.key(), (key, old) -> value);
            config.put(SECTION, section);
        });
    }

    String text(ModelSetting setting) throws IOException {
        String value = get(setting).value();
        return value.isEmpty() ? value : setting.parse(value);
    }

    int number(ModelSetting setting) throws IOException {
        return Integer.parseInt(text(setting));
    }

    boolean isOn(ModelSetting setting) throws IOException {
        return text(setting).equals("true");
    }

    /** The key for the configured server, or nothing. A vendor's variable goes to no other machine than that vendor's. */
    String key() throws IOException {
        String provider = text(ModelSetting.PROVIDER);
        boolean standard = host().equals(hostOf(standardUrl()));
        String vendor = provider.equals("anthropic") && (standard || isOnThisMachine())
                ? "ANTHROPIC_API_KEY"
                : provider.equals("openai") && standard ? "OPENAI_API_KEY" : "";
        return home.environment()
                .get("SATCHEL_MODEL_KEY")
                .or(() -> home.environment().get(vendor))
                .orElse("")
                .strip();
    }

    String host() throws IOException {
        return hostOf(text(ModelSetting.URL));
    }

    boolean isOpenAi() throws IOException {
        return hostOf(get(ModelSetting.URL).value().strip()).equals("api.openai.com");
    }

    boolean isOnThisMachine() throws IOException {
        return host().matches("localhost|127(\\.\\d{1,3}){3}|\\[::1]");
    }

    private static String hostOf(String url) {
        return url.replaceFirst("^https?://", "")
                .replaceFirst("(:\\d+)?(/.*)?$", "")
                .toLowerCase(Locale.ROOT);
    }

    /** Permission to send is given store by store, so that a personal store's does not cover one for work. */
    private JsonFile file(ModelSetting setting) {
        return setting == ModelSetting.SEND && store != null ? store.state().file() : home.config();
    }

    private String standard(ModelSetting setting) throws IOException {
        return switch (setting) {
            case ENABLED, SEND -> "false";
            // Whoever names a server means the text to go there, and not to Claude.
            case PROVIDER -> given(ModelSetting.URL).isPresent() ? "openai" : "claude";
            case COMMAND -> "claude";
            case NAME -> isProvider("claude") || isProvider("anthropic") ? "claude-sonnet-5" : "";
            case URL -> standardUrl();
            case EXCLUDE -> "";
            // Ollama's context is this small unless raised, and it drops what does not fit without a word.
            case BUDGET -> isProvider("ollama") || (isProvider("openai") && !isOpenAi()) ? "4096" : "64000";
            case LIMIT -> "1000000";
            case TIMEOUT -> "600";
            case PRICE -> PRICES.getOrDefault(get(ModelSetting.NAME).value(), isProvider("ollama") ? "0,0" : "");
        };
    }

    private String standardUrl() throws IOException {
        if (isProvider("anthropic")) {
            return home.environment().get("ANTHROPIC_BASE_URL").orElse("https://api.anthropic.com");
        } else if (isProvider("openai")) {
            return home.environment().get("OPENAI_BASE_URL").orElse("https://api.openai.com/v1");
        }
        return isProvider("ollama") ? "http://localhost:11434/v1" : "";
    }

    private boolean isProvider(String name) throws IOException {
        return get(ModelSetting.PROVIDER).value().strip().equalsIgnoreCase(name);
    }
}
