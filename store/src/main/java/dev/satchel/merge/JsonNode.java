package dev.satchel.merge;

import dev.satchel.base.Json;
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
        List<Member> members = new ArrayList<>();
        parser.nextToken();
        String lead = text.substring(start + 1, offset(parser));
        boolean comma = false;
        while (!parser.currentToken().isStructEnd()) {
            int from = offset(parser);
            String key = parser.currentToken() == JsonToken.PROPERTY_NAME ? parser.currentName() : null;
            if (key != null) {
                parser.nextToken();
            }
            JsonNode value = read(parser, text);
            parser.nextToken();
            String gap = text.substring(value.end, offset(parser));
            int commaAt = find(gap, ',');
            comma = commaAt >= 0;
            String rest = gap.substring(commaAt + 1);
            int lineEnd = Math.max(0, find(rest, '\n'));
            String name = text.substring(from, value.start);
            members.add(new Member(
                    key, lead, name, value, gap.substring(0, Math.max(0, commaAt)), rest.substring(0, lineEnd)));
            lead = rest.substring(lineEnd);
        }
        return new JsonNode(text, start, offset(parser) + 1, members, lead, comma);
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
            } else if (gap.startsWith("//", at)) {
                at = gap.indexOf('\n', at) - 1;
            }
        }
        return -1;
    }
}
