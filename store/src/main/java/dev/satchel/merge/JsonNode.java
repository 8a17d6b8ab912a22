package dev.satchel.merge;

import dev.satchel.base.Json;
import dev.satchel.settings.TomlText;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** A JSON value as a span of its source, with the spacing and comments around its members. */
record JsonNode(String source, int start, int end, List<Member> members, String tail, boolean trailingComma) {

    /**
     * Written as {@code lead name value beforeComma , trail}.
     *
     * @param key null in an array
     * @param trail the rest of the line, where a comment on the member stands
     */
    record Member(@Nullable String key, String lead, String name, JsonNode value, String beforeComma, String trail) {}

    private record Entry(@Nullable String key, int from, JsonNode value) {}

    /** Null unless the text is one JSON value. Jackson bounds the nesting, and so this recursion. */
    static @Nullable JsonNode parse(String text) {
        try (JsonParser parser = Json.parser(text)) {
            JsonNode node = parser.nextToken() == null ? null : read(parser, text);
            return parser.nextToken() == null ? node : null;
        } catch (JacksonException e) {
            return null;
        }
    }

    String text() {
        return source.substring(start, end);
    }

    char opener() {
        return source.charAt(start);
    }

    boolean isContainer() {
        return opener() == '{' || opener() == '[';
    }

    /** The value without layout or comments. */
    String compact() {
        return compact(new StringBuilder()).toString();
    }

    private StringBuilder compact(StringBuilder out) {
        if (!isContainer()) {
            return out.append(source, start, end);
        }
        out.append(opener());
        for (Member member : members) {
            member.value()
                    .compact(out.append(member.key() == null ? "" : "\"" + member.key() + "\":"))
                    .append(',');
        }
        return out.append(source.charAt(end - 1));
    }

    private static JsonNode read(JsonParser parser, String text) {
        int start = offset(parser);
        if (!parser.currentToken().isStructStart()) {
            int end = start + parser.getStringLength();
            if (parser.currentToken() == JsonToken.VALUE_STRING) {
                end = (int) parser.currentLocation().getCharOffset();
            }
            return new JsonNode(text, start, end, List.of(), "", false);
        }
        List<Entry> entries = new ArrayList<>();
        while (!parser.nextToken().isStructEnd()) {
            int from = offset(parser);
            String key = parser.currentToken() == JsonToken.PROPERTY_NAME ? parser.currentName() : null;
            if (key != null) {
                parser.nextToken();
            }
            entries.add(new Entry(key, from, read(parser, text)));
        }
        return container(text, start, offset(parser) + 1, entries);
    }

    /** A TOML value, whose arrays and inline tables are laid out like JSON's. */
    static JsonNode of(TomlText.Value value, String text) {
        if (!value.isContainer()) {
            return new JsonNode(text, value.start(), value.end(), List.of(), "", false);
        }
        boolean keyed = text.charAt(value.start()) == '{';
        List<Entry> entries = new ArrayList<>();
        for (TomlText.Value member : value.members()) {
            entries.add(new Entry(keyed ? Json.line(member.keys()) : null, member.from(), of(member, text)));
        }
        return container(text, value.start(), value.end(), entries);
    }

    private static JsonNode container(String text, int start, int end, List<Entry> entries) {
        List<Member> members = new ArrayList<>();
        String lead = text.substring(
                start + 1, entries.isEmpty() ? end - 1 : entries.get(0).from());
        boolean comma = false;
        for (int i = 0; i < entries.size(); i++) {
            Entry entry = entries.get(i);
            JsonNode value = entry.value();
            String gap = text.substring(
                    value.end, i + 1 < entries.size() ? entries.get(i + 1).from() : end - 1);
            int commaAt = find(gap, ',');
            comma = commaAt >= 0;
            String rest = gap.substring(commaAt + 1);
            int lineEnd = Math.max(0, find(rest, '\n'));
            String name = text.substring(entry.from(), value.start);
            members.add(new Member(
                    entry.key(),
                    lead,
                    name,
                    value,
                    gap.substring(0, Math.max(0, commaAt)),
                    rest.substring(0, lineEnd)));
            lead = rest.substring(lineEnd);
        }
        return new JsonNode(text, start, end, members, lead, comma);
    }

    private static int offset(JsonParser parser) {
        return (int) parser.currentTokenLocation().getCharOffset();
    }

    /** The first such character outside comments, or -1. */
    private static int find(String gap, char wanted) {
        for (int at = 0; at < gap.length(); at++) {
            if (gap.charAt(at) == wanted) {
                return at;
            } else if (gap.startsWith("/*", at)) {
                at = gap.indexOf("*/", at + 2) + 1;
            } else if (gap.startsWith("//", at) || gap.charAt(at) == '#') {
                at = gap.indexOf('\n', at) - 1;
            }
        }
        return -1;
    }
}
