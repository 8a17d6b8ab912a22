package dev.satchel.text;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Reads and writes the values of frontmatter. What is not clearly quoted or a list is text, whole. */
final class YamlValues {
    private static final Set<String> KEYWORDS = Set.of("true", "false", "yes", "no", "on", "off", "null", "y", "n");

    private YamlValues() {}

    static String text(String raw) {
        String value = raw.strip();
        if (value.indexOf('\n') >= 0 || value.indexOf('\r') >= 0) {
            List<String> lines = value.lines().map(String::strip).toList();
            if (lines.get(0).matches("[|>][+\\-0-9]{0,2}")) {
                return String.join(value.startsWith("|") ? "\n" : " ", lines.subList(1, lines.size()));
            }
            value = String.join(" ", lines);
        }
        int close = closingQuote(value, 0);
        if (close < 0) {
            return value;
        }
        String rest = value.substring(close + 1);
        if (!rest.isEmpty() && !(rest.startsWith(" ") && rest.strip().startsWith("#"))) {
            return value;
        }
        String inner = value.substring(1, close);
        return value.startsWith("'") ? inner.replace("''", "'") : unescape(inner);
    }

    /** The comment after a quoted value. After any other, a {@code #} is part of the text. */
    static String commentAfterQuotes(String raw) {
        String value = raw.strip();
        int close = closingQuote(value, 0);
        return close >= 0 && value.substring(close + 1).matches(" +#.*") ? value.substring(close + 1) : "";
    }

    /** A block list, a {@code [flow, list]}, or values between commas. */
    static List<String> items(String raw) {
        String value = raw.strip();
        List<String> items = new ArrayList<>();
        if (value.startsWith("- ")) {
            value.lines()
                    .map(String::strip)
                    .filter(line -> line.startsWith("- "))
                    .forEach(line -> items.add(text(line.substring(2))));
        } else {
            int bracket = value.lastIndexOf(']');
            boolean flow = value.startsWith("[") && !value.startsWith("[[") && bracket > 0;
            String list = flow ? value.substring(1, bracket) : text(value);
            int start = 0;
            while (start < list.length()) {
                if (Character.isWhitespace(list.charAt(start))) {
                    start++;
                    continue;
                }
                int comma = list.indexOf(',', Math.max(start, closingQuote(list, start)));
                int end = comma < 0 ? list.length() : comma;
                items.add(text(list.substring(start, end)));
                start = end + 1;
            }
        }
        items.removeIf(String::isEmpty);
        return items;
    }

    static String quote(String value) {
        boolean plain = !value.isEmpty()
                && Character.isLetter(value.codePointAt(0))
                && !value.endsWith(" ")
                && !KEYWORDS.contains(value.toLowerCase(Locale.ROOT))
                && value.chars().noneMatch(c -> Character.isISOControl(c) || ":#[]{},".indexOf(c) >= 0);
        if (plain) {
            return value;
        }
        StringBuilder quoted = new StringBuilder("\"");
        for (int i = 0; i < value.length(); i++) {
            char c = value.charAt(i);
            switch (c) {
                case '"', '\\' -> quoted.append('\\').append(c);
                case '\n' -> quoted.append("\\n");
                default ->
                    quoted.append(
                            Character.isISOControl(c) ? "\\u" + HexFormat.of().toHexDigits(c) : c);
            }
        }
        return quoted.append('"').toString();
    }

    /** Where the quote that opens at {@code start} closes, or -1. */
    private static int closingQuote(String value, int start) {
        if (!value.startsWith("\"", start) && !value.startsWith("'", start)) {
            return -1;
        }
        char quote = value.charAt(start);
        for (int i = start + 1; i < value.length(); i++) {
            if (quote == '"' ? value.charAt(i) == '\\' : value.startsWith("''", i)) {
                i++;
            } else if (value.charAt(i) == quote) {
                return i;
            }
        }
        return -1;
    }

    private static String unescape(String inner) {
        StringBuilder out = new StringBuilder(inner.length());
        for (int i = 0; i < inner.length(); i++) {
            char c = inner.charAt(i);
            int simple = c == '\\' && i + 1 < inner.length() ? "nt\"\\/".indexOf(inner.charAt(i + 1)) : -1;
            if (simple >= 0) {
                out.append("\n\t\"\\/".charAt(simple));
                i++;
            } else if (inner.startsWith("\\u", i)
                    && i + 6 <= inner.length()
                    && inner.substring(i + 2, i + 6).chars().allMatch(HexFormat::isHexDigit)) {
                out.append((char) HexFormat.fromHexDigits(inner, i + 2, i + 6));
                i += 5;
            } else {
                out.append(c);
            }
        }
        return out.toString();
    }
}
