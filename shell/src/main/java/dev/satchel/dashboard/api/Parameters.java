package dev.satchel.dashboard.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
import dev.satchel.memory.MemoryFilter;
import dev.satchel.memory.Tier;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What a request gave, in its query or as a JSON object in its body. */
record Parameters(Map<String, List<String>> values) {
    static Parameters of(Map<String, List<String>> query, byte[] body) {
        Map<String, List<String>> values = new TreeMap<>(query);
        Json.parseObject(decode(body), "The request's body").forEach((name, value) -> {
            List<Object> items = value instanceof List<?>
                    ? Json.asList(value)
                    : Stream.ofNullable(value).toList();
            if (items.stream().anyMatch(item -> item == null || item instanceof Map<?, ?> || item instanceof List<?>)) {
                throw SatchelException.usage("A value is not text, a number, true or false.", Api.SEE_MANUAL);
            }
            values.put(name, items.stream().map(Json::asString).toList());
        });
        return new Parameters(values);
    }

    /** An empty one counts as not given, as a form's field that was left blank. */
    List<String> all(String name) {
        return values.getOrDefault(name, List.of()).stream()
                .filter(value -> !value.isEmpty())
                .toList();
    }

    Optional<String> optional(String name) {
        return all(name).stream().reduce((first, second) -> second);
    }

    String required(String name) {
        if (some(name).size() > 1) {
            throw SatchelException.usage("`" + name + "` takes only one value.", Api.SEE_MANUAL);
        }
        return all(name).get(0);
    }

    /** At least one. */
    List<String> some(String name) {
        if (all(name).isEmpty()) {
            throw missing(name);
        }
        return all(name);
    }

    MemoryFilter fields() {
        return new MemoryFilter(
                optional("tier").map(Tier::parse).orElse(null),
                optional("type").orElse(""),
                all("tag"),
                optional("project").orElse(""));
    }

    Optional<Integer> limit() {
        if (number("limit", 1, 1) < 1) {
            throw SatchelException.usage("`limit` must be at least 1.", Api.SEE_MANUAL);
        }
        return optional("limit").map(given -> number("limit", 1, Route.LONGEST_PAGE));
    }

    /** Required too, but it may be empty. */
    String text(String name) {
        return values.getOrDefault(name, List.of()).stream().findFirst().orElseThrow(() -> missing(name));
    }

    boolean flag(String name) {
        String value = optional(name).orElse("false");
        if (!value.matches("true|false|1|0")) {
            throw SatchelException.usage("`" + name + "` must be true or false.", Api.SEE_MANUAL);
        }
        return value.matches("true|1");
    }

    int number(String name, int usual, int most) {
        String value = optional(name).orElse(String.valueOf(usual));
        if (!value.matches("\\d{1,9}")) {
            throw SatchelException.usage("`" + name + "` must be a whole number.", Api.SEE_MANUAL);
        }
        return Math.min(most, Integer.parseInt(value));
    }

    private static SatchelException missing(String name) {
        return SatchelException.usage("`" + name + "` is missing.", Api.SEE_MANUAL);
    }

    private static String decode(byte[] body) {
        try {
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(body)).toString().replaceFirst("^\uFEFF", "");
        } catch (CharacterCodingException e) {
            throw SatchelException.usage("The request's body is not UTF-8.", "Send it as UTF-8.");
        }
    }
}
