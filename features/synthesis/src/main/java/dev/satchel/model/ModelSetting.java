package dev.satchel.model;

import dev.satchel.base.SatchelException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/**
 * A setting of the model. Each names a program or a server, or decides what is sent, so none is ever read from a
 * store's files: only from the environment and from this device.
 */
public enum ModelSetting {
    ENABLED("model.enabled", "true|false", "true or false", "Whether this device uses a model"),
    SEND("model.send", "true|false", "true or false", "Whether this store's text may be sent to it"),
    PROVIDER(
            "model.provider",
            "claude|anthropic|openai|ollama",
            "claude, anthropic, openai or ollama",
            "claude (the program), anthropic, ollama, or openai for any compatible server"),
    NAME("model.name", "\\w[\\w.:/@\\[\\]-]{0,199}", "a model's id", "The model's id"),
    URL(
            "model.url",
            "https?://[\\w.:\\[\\]-]+(/[\\w./~%-]*)?",
            "an http or https address with no password or query",
            "The server's address"),
    COMMAND("model.command", "\\P{Cc}+", "a program's name or path", "The claude program"),
    EXCLUDE("model.exclude", "\\P{Cc}+", "types with commas between them", "Types of memory that are never sent"),
    BUDGET(
            "model.budget",
            "[2-9]\\d{3}|[1-9]\\d{4,6}",
            "a number from 2000 to 9999999",
            "Tokens that one request and its reply may take"),
    LIMIT("model.limit", "[1-9]\\d{0,8}", "a whole number from 1", "Tokens that one command may send"),
    TIMEOUT("model.timeout", "[1-9]\\d{0,4}", "a whole number from 1", "Seconds to wait for a reply"),
    PRICE(
            "model.price",
            "\\d{1,4}(\\.\\d{1,6})?, ?\\d{1,4}(\\.\\d{1,6})?",
            "two prices, such as 2,10",
            "US dollars for a million tokens in, and out");

    private final String key;
    private final String pattern;
    private final String range;
    private final String description;

    ModelSetting(String key, String pattern, String range, String description) {
        this.key = key;
        this.pattern = pattern;
        this.range = range;
        this.description = description;
    }

    public static Optional<ModelSetting> named(String key) {
        return Arrays.stream(values()).filter(s -> s.key.equalsIgnoreCase(key)).findFirst();
    }

    public String key() {
        return key;
    }

    public String description() {
        return description;
    }

    public String range() {
        return range;
    }

    String variable() {
        return "SATCHEL_MODEL_" + name();
    }

    /** The value as it is kept. A bad one is refused and never passed over, since the default may be another server. */
    public String parse(String typed) {
        String value = typed.strip();
        if (this == ENABLED || this == SEND || this == PROVIDER) {
            value = value.toLowerCase(Locale.ROOT).replaceAll("^(on|yes|1)$", "true");
            value = value.replaceAll("^(off|no|0)$", "false");
        }
        if (!value.matches(pattern)) {
            throw SatchelException.usage(
                    key + " must be " + range + ".",
                    "Set it with `satchel config " + key + " VALUE`, or in " + variable() + ".");
        }
        return value;
    }
}
