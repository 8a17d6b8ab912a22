package dev.satchel.merge;

import dev.satchel.merge.Weave.Slot;
import dev.satchel.text.Frontmatter;
import dev.satchel.text.Frontmatter.Entry;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Merges the value of one frontmatter key. Each text is the key with all its lines, or empty where it is absent. */
final class FieldValues {
    static final String OPEN = "---\n";

    /** Keys that hold a set even when written without brackets. */
    private static final Set<String> SETS = Set.of("tags", "tag", "aliases", "keywords");

    private FieldValues() {}

    /** Offsets count from the start of {@link #OPEN}. */
    static List<Entry> entries(String keys) {
        return Frontmatter.parse(OPEN + keys + OPEN).entries();
    }

    static @Nullable Entry entry(String text) {
        List<Entry> entries = entries(text);
        return entries.isEmpty() ? null : entries.get(0);
    }

    static boolean isBlockList(Entry entry) {
        String raw = entry.raw();
        return raw.lines().findFirst().orElse("").isBlank()
                && raw.lines()
                        .map(String::strip)
                        .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                        .findFirst()
                        .orElse("")
                        .startsWith("- ");
    }

    /** Null if the sides disagree. */
    static @Nullable String merge(String base, String first, String second) {
        Entry old = entry(base);
        Entry one = entry(first);
        Entry other = entry(second);
        if (one == null || other == null) {
            Entry kept = one == null ? other : one;
            if (old == null || kept == null) {
                return null;
            }
            if (isList(old) && isList(kept)) {
                List<Unit> added = mergeItems(items(old), List.of(), items(kept));
                return added.isEmpty() ? "" : writeList(first + second, kept, added);
            }
            return sameValue(old, kept) || Stamps.choose(old, kept) != null ? "" : null;
        }
        if (isList(one)
                && isList(other)
                && (old == null || isList(old) || old.raw().isBlank())) {
            boolean restyled = old == null || isBlockList(old) != isBlockList(one);
            boolean useFirst = other.raw().isBlank() || (restyled && !one.raw().isBlank());
            List<Unit> items = mergeItems(old == null ? List.of() : items(old), items(one), items(other));
            return useFirst ? writeList(first, one, items) : writeList(second, other, items);
        }
        if (sameValue(one, other)
                || (old != null && sameValue(old, one))
                || (old == null && one.raw().isBlank())) {
            return second;
        }
        if (old == null ? other.raw().isBlank() : sameValue(old, other)) {
            return first;
        }
        Entry stamp = Stamps.choose(one, other);
        if (stamp != null) {
            return stamp.equals(one) ? first : second;
        }
        // Two values for a key that had none are rivals, not two insertions.
        if (old == null || old.text().isEmpty() || !isScalar(old) || !isScalar(one) || !isScalar(other)) {
            return null;
        }
        if (style(old) == style(one) && style(old) == style(other)) {
            return Splice.words(base, first, second);
        }
        String value = Splice.words(old.text(), one.text(), other.text());
        return value == null ? null : name(second, other) + " " + Frontmatter.quote(value) + "\n";
    }

    /** One key that holds both values; where it cannot, the first becomes a comment. */
    static String both(String first, String second) {
        Entry one = entry(first);
        Entry other = entry(second);
        if (one != null && other != null && isWhole(first, one) && isWhole(second, other)) {
            if (isList(one) && isList(other)) {
                return writeList(second, other, mergeItems(List.of(), items(one), items(other)));
            }
            if (isScalar(one) && isScalar(other)) {
                return name(second, other) + " " + Frontmatter.quote(one.text() + " / " + other.text()) + "\n";
            }
        }
        return Markers.prefixed(first, second.substring(0, Tokens.indent(second)) + "# ") + second;
    }

    private static boolean isWhole(String text, Entry entry) {
        return entry.end() - entry.start() == text.length();
    }

    private static boolean sameValue(Entry one, Entry other) {
        return isScalar(one) && isScalar(other) && one.text().equals(other.text());
    }

    private static boolean isScalar(Entry entry) {
        return entry.children().isEmpty() && !isBlockList(entry) && style(entry) != '[' && style(entry) != '{';
    }

    private static char style(Entry entry) {
        String value = entry.raw().strip();
        return !value.isEmpty() && "\"'|>[{".indexOf(value.charAt(0)) >= 0 ? value.charAt(0) : ' ';
    }

    private static boolean isList(Entry entry) {
        String value = entry.raw().strip();
        if (style(entry) == '[') {
            return flowItems(value) != null;
        }
        return isBlockList(entry) || (SETS.contains(entry.key().toLowerCase(Locale.ROOT)) && isScalar(entry));
    }

    /** Items keyed by their value. A block item's text is all its lines, less the list's indentation. */
    private static List<Unit> items(Entry entry) {
        List<Unit> items = new ArrayList<>();
        if (!isBlockList(entry)) {
            List<String> flow = style(entry) == '[' ? flowItems(entry.raw().strip()) : null;
            for (String item : flow != null
                    ? flow
                    : entry.items().stream().map(Frontmatter::quote).toList()) {
                items.add(item("- " + item + "\n"));
            }
            return items;
        }
        int indent = itemIndent(entry).length();
        StringBuilder item = new StringBuilder();
        for (String line : Tokens.lines(entry.raw().substring(entry.raw().indexOf('\n') + 1))) {
            String text = line.substring(Math.min(indent, Tokens.indent(line)));
            if ((text.startsWith("-") || text.startsWith("#")) && !item.isEmpty()) {
                items.add(item(item.toString()));
                item.setLength(0);
            }
            item.append(text);
        }
        items.add(item(item.toString()));
        return items;
    }

    private static Unit item(String text) {
        String value = new Entry("", 0, 0, text.substring(1), List.of()).text();
        return Unit.of(text, value);
    }

    /** The items as written between the outer brackets, or null unless the value is exactly one such list. */
    private static @Nullable List<String> flowItems(String value) {
        List<String> items = new ArrayList<>();
        int nesting = 0;
        int from = 1;
        char quote = 0;
        char last = 0;
        for (int at = 0; at < value.length(); at++) {
            char c = value.charAt(at);
            if (quote != 0) {
                at += quote == '"' && c == '\\' ? 1 : 0;
                quote = c == quote ? 0 : quote;
            } else if ((c == '"' || c == '\'') && "[{,:'".indexOf(last) >= 0) {
                quote = c;
            } else if (c == '#' && Character.isWhitespace(value.charAt(at - 1)) && value.indexOf('\n') >= 0) {
                return null;
            } else if (c == '[' || c == '{') {
                nesting++;
            } else if (nesting == 1 && (c == ',' || c == ']')) {
                String item = String.join(
                                " ",
                                value.substring(from, at)
                                        .lines()
                                        .map(String::strip)
                                        .toList())
                        .strip();
                if (!item.isEmpty()) {
                    items.add(item);
                }
                from = at + 1;
                if (c == ']') {
                    return from == value.length() && !value.startsWith("[[") ? items : null;
                }
            } else if (c == ']' || c == '}') {
                nesting--;
            }
            last = Character.isWhitespace(c) ? last : c;
        }
        return null;
    }

    private static List<Unit> mergeItems(List<Unit> base, List<Unit> first, List<Unit> second) {
        Weave weave = new Weave(base, first, second);
        Map<String, Unit> items = new LinkedHashMap<>();
        for (Slot slot : weave.slots()) {
            // Writing an item another way does not save it from the other side's deletion.
            if (slot.base() < 0 || (slot.first() >= 0 && slot.second() >= 0)) {
                items.putIfAbsent(String.valueOf(weave.anyUnit(slot).key()), weave.anyUnit(slot));
            }
        }
        return List.copyOf(items.values());
    }

    /** Writes the items in the style of the model, if that style can hold them. */
    private static String writeList(String text, Entry model, List<Unit> items) {
        String name = name(text, model);
        boolean block = isBlockList(model);
        if (items.isEmpty()) {
            return name + " []\n";
        }
        if (block || !items.stream().allMatch(item -> fitsOneLine(item.text()))) {
            String indent = block ? itemIndent(model) : text.substring(0, Tokens.indent(text)) + "  ";
            StringBuilder out = new StringBuilder(name).append('\n');
            items.forEach(item -> out.append(Markers.prefixed(item.text(), indent)));
            return out.toString();
        }
        String comma = model.raw().contains(",") && !model.raw().contains(", ") ? "," : ", ";
        String list = String.join(
                comma,
                items.stream().map(item -> item.text().substring(2).strip()).toList());
        boolean bare = style(model) == ' ' && list.chars().noneMatch(c -> "\"'[{".indexOf(c) >= 0);
        return name + (bare ? " " + list : " [" + list + "]") + "\n";
    }

    private static boolean fitsOneLine(String item) {
        if (!item.startsWith("- ") || item.indexOf('\n') < item.length() - 1) {
            return false;
        }
        String value = item.substring(2).strip();
        return value.endsWith("\"") || value.endsWith("'") || value.chars().noneMatch(c -> ",[]{}#".indexOf(c) >= 0);
    }

    private static String itemIndent(Entry list) {
        String line = list.raw()
                .lines()
                .filter(each -> each.strip().startsWith("- "))
                .findFirst()
                .orElse("");
        return line.substring(0, Tokens.indent(line));
    }

    /** The key as written, with its indentation and colon. */
    private static String name(String text, Entry entry) {
        return text.substring(0, entry.end() - OPEN.length() - entry.raw().length());
    }
}
