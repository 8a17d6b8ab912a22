package dev.satchel.settings;

import dev.satchel.base.SatchelException;
import dev.satchel.settings.TomlText.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads TOML's keys and values from a position that moves on. */
final class TomlScanner {
    static final int MAX_DEPTH = 100;

    static final Pattern BARE_KEY = Pattern.compile("[\\w-]++");
    private static final Pattern REST_OF_LINE = Pattern.compile("[ \t]*+(#[^\r\n]*+)?(\r\n|\r|\n|\\z)");
    private static final Pattern GAP = Pattern.compile("(?:[ \t\r\n]++|#[^\r\n]*+)*+");
    private static final Pattern JOINED_LINE = Pattern.compile("[ \t]*+[\r\n][ \t\r\n]*+");
    private static final Pattern CODE_POINT =
            Pattern.compile("x\\p{XDigit}{2}|u\\p{XDigit}{4}|U00(?:0\\p{XDigit}|10)\\p{XDigit}{4}");
    private static final String TIME = "\\d\\d:\\d\\d(?::\\d\\d(?:\\.\\d++)?)?";
    private static final Pattern DATE =
            Pattern.compile("\\d{4}-\\d\\d-\\d\\d(?:[Tt ]" + TIME + "(?:[Zz]|[+-]\\d\\d:\\d\\d)?)?|" + TIME);
    private static final String DIGITS = "\\d(?:_?\\d){0,400}+";
    private static final Pattern NUMBER =
            Pattern.compile("0x\\p{XDigit}(?:_?\\p{XDigit}){0,64}+|0o[0-7](?:_?[0-7]){0,64}+|0b[01](?:_?[01]){0,64}+"
                    + "|[+-]?(?:inf|nan|(?:0|(?!0)" + DIGITS + ")(?:\\." + DIGITS + ")?(?:[eE][+-]?" + DIGITS + ")?)");

    /** A date or a time, kept as written so that it is written back without quotes. */
    record Moment(String text) {
        @Override
        public String toString() {
            return text;
        }
    }

    private final String text;
    private final String source;
    private int at;

    TomlScanner(String text, String source) {
        this.text = text;
        this.source = source;
    }

    int at() {
        return at;
    }

    /** Passes spaces, a comment and the line end, if nothing else is left of the line. */
    boolean endLine() {
        return take(REST_OF_LINE) != null;
    }

    /** A key, dotted or not, with the spaces around it. */
    List<String> keys() {
        List<String> keys = new ArrayList<>();
        do {
            skipSpaces();
            String bare = take(BARE_KEY);
            require(keys.size() < MAX_DEPTH && (bare != null || (isAtQuote() && !isAtTripleQuote())), at);
            keys.add(bare == null ? string() : bare);
            skipSpaces();
        } while (take("."));
        return keys;
    }

    /** {@code key = value}. */
    Value assignment(int depth) {
        int from = at;
        List<String> keys = keys();
        require(take("="), at);
        skipSpaces();
        return value(keys, from, depth + keys.size());
    }

    private Value value(List<String> keys, int from, int depth) {
        int start = at;
        require(depth <= MAX_DEPTH, start);
        List<Value> members = new ArrayList<>();
        Object value;
        if (take("[")) {
            members(members, "]", () -> value(List.of(String.valueOf(members.size())), at, depth + 1));
            value = members.stream().map(Value::value).toList();
        } else if (take("{")) {
            members(members, "}", () -> assignment(depth));
            TomlTables inline = new TomlTables();
            members.forEach(member -> require(inline.assign(member.keys(), member.value()), member.from()));
            value = inline.root();
        } else {
            value = scalar();
        }
        return new Value(keys, from, start, at, value, members);
    }

    private void members(List<Value> members, String close, Supplier<Value> next) {
        int start = at;
        take(GAP);
        while (!take(close)) {
            require(at < text.length(), start);
            members.add(next.get());
            take(GAP);
            require(take(",") || text.startsWith(close, at), at < text.length() ? at : start);
            take(GAP);
        }
    }

    private Object scalar() {
        if (isAtQuote()) {
            return string();
        }
        if (take("true")) {
            return true;
        }
        if (take("false")) {
            return false;
        }
        String date = take(DATE);
        if (date != null) {
            return new Moment(date);
        }
        String number = take(NUMBER);
        if (number == null) {
            throw refusal(at);
        }
        return Numbers.of(number);
    }

    private String string() {
        int start = at;
        String quote = text.substring(at, at + 1);
        boolean multiline = isAtTripleQuote();
        String delimiter = multiline ? quote.repeat(3) : quote;
        at += delimiter.length();
        if (multiline && !take("\r\n")) {
            take("\n");
        }
        StringBuilder out = new StringBuilder();
        // A multi-line string may itself end in one or two quotes.
        while ((multiline && text.startsWith(delimiter + quote, at)) || !take(delimiter)) {
            require(at < text.length(), start);
            char c = text.charAt(at++);
            require(multiline || (c != '\n' && c != '\r'), start);
            if (c == '\\' && quote.equals("\"")) {
                if (!multiline || take(JOINED_LINE) == null) {
                    out.appendCodePoint(escape());
                }
            } else if (c != '\r' || !text.startsWith("\n", at)) {
                out.append(c);
            }
        }
        return out.toString();
    }

    private int escape() {
        String code = take(CODE_POINT);
        if (code != null) {
            return Integer.parseInt(code.substring(1), 16);
        }
        int known = at < text.length() ? "btnfre\"\\".indexOf(text.charAt(at)) : -1;
        require(known >= 0, at++);
        return "\b\t\n\f\r\033\"\\".charAt(known);
    }

    private boolean isAtQuote() {
        return text.startsWith("\"", at) || text.startsWith("'", at);
    }

    private boolean isAtTripleQuote() {
        return text.startsWith("\"\"\"", at) || text.startsWith("'''", at);
    }

    void skipSpaces() {
        while (text.startsWith(" ", at) || text.startsWith("\t", at)) {
            at++;
        }
    }

    boolean take(String symbol) {
        boolean there = text.startsWith(symbol, at);
        at += there ? symbol.length() : 0;
        return there;
    }

    private @Nullable String take(Pattern pattern) {
        Matcher matcher = pattern.matcher(text).region(at, text.length());
        if (!matcher.lookingAt()) {
            return null;
        }
        at = matcher.end();
        return matcher.group();
    }

    void require(boolean valid, int offset) {
        if (!valid) {
            throw refusal(offset);
        }
    }

    private SatchelException refusal(int offset) {
        return SatchelException.failed(
                source + " is not valid TOML at line " + lineAt(text, offset) + ".",
                "Mend it, then try again. It was left as it is.");
    }

    static int lineAt(String text, int offset) {
        return (int) (text.substring(0, offset) + ".").lines().count();
    }
}
