package dev.satchel.merge;

import dev.satchel.merge.JsonNode.Member;
import dev.satchel.merge.Weave.Slot;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Merges JSON by key and arrays as sequences, reusing each side's own text. In a clash the second side wins. */
final class JsonMerge {
    /** Each level compares its whole text, so the depth bounds the cost. */
    private static final int MAX_DEPTH = 32;

    /** If {@code clashed}, the text lacks something that the first side wrote. */
    record Result(String text, boolean clashed) {}

    private boolean clashed;

    private final String lineComment;

    /** TOML's arrays and inline tables differ from JSON's only in what starts a comment. */
    JsonMerge(String lineComment) {
        this.lineComment = lineComment;
    }

    /** Null if a version is not JSON. */
    static @Nullable Result merge(String base, String first, String second) {
        JsonNode old = JsonNode.parse(base);
        JsonNode one = JsonNode.parse(first);
        JsonNode other = JsonNode.parse(second);
        if (one == null || other == null || (old == null && !base.isBlank())) {
            return null;
        }
        JsonMerge merge = new JsonMerge("//");
        String text = merge.layout(
                        old == null ? null : base.substring(0, old.start()),
                        first.substring(0, one.start()),
                        second.substring(0, other.start()))
                + merge.value(old, one, other, 0)
                + merge.layout(
                        old == null ? null : base.substring(old.end()),
                        first.substring(one.end()),
                        second.substring(other.end()));
        return JsonNode.parse(text) == null ? null : new Result(text, merge.clashed);
    }

    boolean clashed() {
        return clashed;
    }

    String value(@Nullable JsonNode base, JsonNode first, JsonNode second, int depth) {
        String before = base == null ? null : base.text();
        if (first.text().equals(before)
                || second.text().equals(before)
                || first.text().equals(second.text())) {
            return Splice.changed(before, first.text(), second.text());
        }
        if (first.isContainer() && first.opener() == second.opener() && depth < MAX_DEPTH) {
            return container(base != null && base.opener() == first.opener() ? base : null, first, second, depth);
        }
        String old = base == null ? null : base.compact();
        if (second.compact().equals(old)) {
            return first.text();
        }
        clashed |= !first.compact().equals(old) && !first.compact().equals(second.compact());
        return second.text();
    }

    private String container(@Nullable JsonNode base, JsonNode first, JsonNode second, int depth) {
        List<Member> old = base == null ? List.of() : base.members();
        Weave weave = new Weave(units(old), units(first.members()), units(second.members()));
        StringBuilder out = new StringBuilder().append(first.opener());
        String beforeComma = "";
        String trail = null;
        for (Slot slot : weave.slots()) {
            Member before = Weave.at(old, slot.base());
            Member one = Weave.at(first.members(), slot.first());
            Member other = Weave.at(second.members(), slot.second());
            if (before != null && (one == null || other == null)) {
                // One side deleted what the other changed. In an array, a changed scalar is simply a new element.
                boolean clash = before.key() != null || before.value().isContainer();
                clashed |= clash;
                if (clash && other == null) {
                    continue;
                }
            }
            Member a = one == null ? Objects.requireNonNull(other) : one;
            Member b = other == null ? a : other;
            String lead = layout(before == null ? null : before.lead(), a.lead(), b.lead());
            if (trail != null) {
                out.append(beforeComma).append(',').append(trail);
                lead = onNewLineAfter(trail, lead.isEmpty() ? usualLead(first, second) : lead);
            } else if (lead.equals(" ")
                    && !first.members().isEmpty()
                    && first.members().get(0).lead().isEmpty()) {
                lead = "";
            }
            out.append(lead).append(layout(before == null ? null : before.name(), a.name(), b.name()));
            out.append(value(before == null ? null : before.value(), a.value(), b.value(), depth + 1));
            beforeComma = layout(before == null ? null : before.beforeComma(), a.beforeComma(), b.beforeComma());
            trail = layout(before == null ? null : before.trail(), a.trail(), b.trail());
        }
        String tail = layout(base == null ? null : base.tail(), first.tail(), second.tail());
        if (trail != null) {
            if (tail.isEmpty() && (first.members().isEmpty() || second.members().isEmpty())) {
                tail = first.members().isEmpty() ? second.tail() : first.tail();
            }
            boolean comma =
                    Splice.changed(base != null && base.trailingComma(), first.trailingComma(), second.trailingComma());
            out.append(beforeComma).append(comma ? "," : "").append(trail);
            tail = onNewLineAfter(trail, tail);
        }
        return out.append(tail).append(first.opener() == '{' ? '}' : ']').toString();
    }

    /** Spacing gives way to a comment, and two comments that cannot be merged are a clash. */
    String layout(@Nullable String base, String first, String second) {
        if (first.equals(base) || second.equals(base) || first.equals(second)) {
            return Splice.changed(base, first, second);
        }
        char mark = lineComment.charAt(0);
        if (first.indexOf(mark) < 0 || second.indexOf(mark) < 0) {
            return first.indexOf(mark) < 0 ? second : first;
        }
        if (base != null && second.strip().equals(base.strip())) {
            return first;
        }
        clashed |= !first.strip().equals(second.strip())
                && (base == null || !first.strip().equals(base.strip()));
        return second;
    }

    private String onNewLineAfter(String trail, String next) {
        return trail.contains(lineComment) && !next.startsWith("\n") ? "\n" + next : next;
    }

    private static String usualLead(JsonNode first, JsonNode second) {
        List<Member> members = first.members().size() > 1 ? first.members() : second.members();
        return members.size() > 1 && members.get(1).lead().isBlank()
                ? members.get(1).lead()
                : " ";
    }

    private static List<Unit> units(List<Member> members) {
        List<Unit> units = new ArrayList<>();
        Map<String, Integer> seen = new HashMap<>();
        for (Member member : members) {
            String key = member.key();
            units.add(Unit.of(
                    member.value().compact(), key == null ? null : key + "\n" + seen.merge(key, 1, Integer::sum)));
        }
        return units;
    }
}
