package dev.satchel.dashboard.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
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
        return all(name).stream().findFirst();
    }

    String required(String name) {
        return optional(name).orElseThrow(() -> missing(name));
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
