package dev.satchel.base;

import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.PrettyPrinter;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.JacksonIOException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.core.util.DefaultIndenter;
import tools.jackson.core.util.DefaultPrettyPrinter;
import tools.jackson.core.util.Separators;

/**
 * JSON as plain maps, lists, strings, numbers and booleans.
 *
 * <p>Built on Jackson's streaming API, because an {@code ObjectMapper} takes longer to start than most commands run.
 */
public final class Json {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .build();

    private Json() {}

    /** A parser that accepts comments and trailing commas, as settings files have them. */
    public static JsonParser parser(String text) {
        return FACTORY.createParser(ObjectReadContext.empty(), text.toCharArray());
    }

    /** Parses a JSON object; blank text is an empty one. {@code source} names the text in errors. */
    public static Map<String, Object> parseObject(String text, String source) {
        try (JsonParser parser = parser(text)) {
            JsonToken first = parser.nextToken();
            if (first == null) {
                return new LinkedHashMap<>();
            }
            Object value = read(parser);
            if (first != JsonToken.START_OBJECT || parser.nextToken() != null) {
                throw SatchelException.failed(source + " is not one JSON object.", "Mend it, then try again.");
            }
            return asObject(value);
        } catch (JacksonException e) {
            throw invalid(source, e.getLocation());
        }
    }

    /** The members of an object that are whole before the place where the text breaks off. */
    public static Map<String, Object> completePart(String text) {
        Map<String, @Nullable Object> members = new LinkedHashMap<>();
        try (JsonParser parser = parser(text)) {
            boolean isObject = parser.nextToken() == JsonToken.START_OBJECT;
            while (isObject && parser.nextToken() == JsonToken.PROPERTY_NAME) {
                String key = parser.currentName();
                parser.nextToken();
                members.put(key, read(parser));
            }
        } catch (JacksonException brokenOff) {
            // What came before is the answer.
        }
        return asObject(members);
    }

    /** Parses one JSON value of any kind. */
    public static @Nullable Object parse(String text, String source) {
        try (JsonParser parser = parser(text)) {
            boolean blank = parser.nextToken() == null;
            Object value = blank ? null : read(parser);
            if (blank || parser.nextToken() != null) {
                throw invalid(source, parser.currentLocation());
            }
            return value;
        } catch (JacksonException e) {
            throw invalid(source, e.getLocation());
        }
    }

    /** Jackson's own message quotes the text, which may hold a secret. */
    private static SatchelException invalid(String source, @Nullable TokenStreamLocation at) {
        return SatchelException.failed(
                source + " is not valid JSON" + (at == null ? "." : " at line " + at.getLineNr() + "."),
                "Mend it, then try again. It was left as it is.");
    }

    /** Reads the value that the parser stands on. */
    public static @Nullable Object read(JsonParser parser) {
        return switch (parser.currentToken()) {
            case START_OBJECT -> {
                Map<String, @Nullable Object> map = new LinkedHashMap<>();
                while (parser.nextToken() != JsonToken.END_OBJECT) {
                    String key = parser.currentName();
                    parser.nextToken();
                    map.put(key, read(parser));
                }
                yield map;
            }
            case START_ARRAY -> {
                List<@Nullable Object> list = new ArrayList<>();
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    list.add(read(parser));
                }
                yield list;
            }
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> parser.getNumberValueExact();
            case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
            case VALUE_NULL -> null;
            default -> parser.getString();
        };
    }

    /** Builds an ordered object from keys and values in turn. */
    public static Map<String, Object> object(@Nullable Object... keysAndValues) {
        Map<String, @Nullable Object> map = new LinkedHashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            map.put(String.valueOf(keysAndValues[i]), keysAndValues[i + 1]);
        }
        return asObject(map);
    }

    /** The value if it is an object, else a new empty one. */
    @SuppressWarnings("unchecked") // Objects are only ever made here, with string keys.
    public static Map<String, Object> asObject(@Nullable Object value) {
        return value instanceof Map<?, ?> map ? (Map<String, Object>) map : new LinkedHashMap<>();
    }

    /** The items if the value is a list, else none. */
    public static List<Object> asList(@Nullable Object value) {
        return value instanceof List<?> list ? new ArrayList<>(list) : new ArrayList<>();
    }

    public static List<String> asStrings(@Nullable Object value) {
        return asList(value).stream().map(Json::asString).toList();
    }

    /** A scalar as text; anything else is empty. */
    public static String asString(@Nullable Object value) {
        return value == null || value instanceof Map || value instanceof List ? "" : value.toString();
    }

    /** One line. Values of other types than JSON's are written as their {@code toString()}. */
    public static String line(@Nullable Object value) {
        return write(value, ObjectWriteContext.empty());
    }

    /** As {@link #line(Object)}, into a writer, which is then closed. */
    public static void line(@Nullable Object value, Writer text) throws IOException {
        try (JsonGenerator out = FACTORY.createGenerator(ObjectWriteContext.empty(), text)) {
            write(value, out);
        } catch (JacksonIOException e) {
            throw e.getCause();
        }
    }

    /** Indented by two spaces, with a final line break, for files that people read. */
    public static String pretty(@Nullable Object value) {
        DefaultIndenter indenter = new DefaultIndenter("  ", "\n");
        DefaultPrettyPrinter printer = new DefaultPrettyPrinter(Separators.createDefaultInstance()
                        .withObjectNameValueSpacing(Separators.Spacing.AFTER)
                        .withObjectEmptySeparator("")
                        .withArrayEmptySeparator(""))
                .withObjectIndenter(indenter)
                .withArrayIndenter(indenter);
        ObjectWriteContext context = new ObjectWriteContext.Base() {
            @Override
            public PrettyPrinter getPrettyPrinter() {
                return printer;
            }
        };
        return write(value, context) + "\n";
    }

    private static String write(@Nullable Object value, ObjectWriteContext context) {
        StringWriter text = new StringWriter();
        try (JsonGenerator out = FACTORY.createGenerator(context, text)) {
            write(value, out);
        }
        return text.toString();
    }

    private static void write(@Nullable Object value, JsonGenerator out) {
        if (value == null) {
            out.writeNull();
        } else if (value instanceof Map<?, ?> map) {
            out.writeStartObject();
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                out.writeName(String.valueOf(entry.getKey()));
                write(entry.getValue(), out);
            }
            out.writeEndObject();
        } else if (value instanceof Collection<?> items) {
            out.writeStartArray();
            for (Object item : items) {
                write(item, out);
            }
            out.writeEndArray();
        } else if (value instanceof Boolean flag) {
            out.writeBoolean(flag);
        } else if (value instanceof Number) {
            out.writeNumber(value.toString());
        } else {
            out.writeString(value.toString());
        }
    }
}
