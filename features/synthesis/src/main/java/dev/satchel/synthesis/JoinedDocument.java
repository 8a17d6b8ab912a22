package dev.satchel.synthesis;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.commonmark.node.Heading;
import org.commonmark.node.ListBlock;
import org.commonmark.node.ListItem;
import org.commonmark.node.Node;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;
import org.jspecify.annotations.Nullable;

/** Versions of a markdown text as one: sections of one heading are joined, and what two versions share is there once. */
final class JoinedDocument {
    /** A heading, a paragraph, a list item or a block of code. */
    static final class Passage {
        /** Without the last line break. */
        final String text;

        private final boolean item;
        /** The blank lines after it, and what followed them in its own version. */
        private String gap = "";

        private @Nullable Passage next;

        private Passage(String text, boolean item) {
            this.text = text;
            this.item = item;
        }
    }

    /** The text before the first heading has level 0. The key names the headings above it too. */
    private record Section(String key, int level, @Nullable Passage heading, List<Passage> passages) {}

    private final List<Section> sections = new ArrayList<>(List.of(new Section("", 0, null, new ArrayList<>())));
    private final Map<String, Section> byKey = new HashMap<>(Map.of("", sections.get(0)));
    private final Map<Passage, List<Passage>> replacements = new HashMap<>();

    /** Adds a version, which has {@code \n} for line ends and no frontmatter. */
    void add(String version) {
        Deque<Section> above = new ArrayDeque<>(List.of(sections.get(0)));
        List<Passage> waiting = new ArrayList<>();
        Passage previous = null;
        List<String> lines = version.lines().toList();
        NavigableMap<Integer, Node> starts = starts(version);
        Section main = mainPart(starts.values());
        Map<String, Integer> repeats = new HashMap<>();
        for (Map.Entry<Integer, Node> start : starts.entrySet()) {
            int end = requireNonNullElse(starts.higherKey(start.getKey()), lines.size());
            int last = end;
            while (last > start.getKey() + 1 && lines.get(last - 1).isBlank()) {
                last--;
            }
            Passage passage = new Passage(
                    String.join("\n", lines.subList(start.getKey(), last)), start.getValue() instanceof ListItem);
            passage.gap = "\n".repeat(end - last);
            if (previous != null) {
                previous.next = passage;
            }
            previous = passage;
            if (start.getValue() instanceof Heading heading) {
                addMissing(above.element().passages(), waiting);
                waiting = new ArrayList<>();
                while (above.element().level() >= heading.getLevel()) {
                    above.pop();
                }
                int level = heading.getLevel();
                if (main != null
                        && main.level() == level
                        && start.getKey().equals(starts.firstKey())
                        && !has(passage)) {
                    // One file has one title, and the first version gives it.
                    above.push(main);
                } else {
                    Section parent =
                            main != null && level > 1 && above.element().level() <= 1 ? main : above.element();
                    above.push(section(parent, level, passage, repeats));
                }
            } else {
                waiting.add(passage);
            }
        }
        addMissing(above.element().passages(), waiting);
    }

    /** Every passage but the headings, in order, each with the heading that it stands under. */
    Map<Passage, String> passages() {
        Map<Passage, String> passages = new LinkedHashMap<>();
        for (Section section : sections) {
            Passage heading = section.heading();
            section.passages().forEach(passage -> passages.put(passage, heading == null ? "" : heading.text));
        }
        return passages;
    }

    /** Takes a passage out. What is put at its place still appears. */
    void remove(Passage passage) {
        at(passage).remove(passage);
    }

    /** Puts text after a passage, or in its place if it is removed. */
    void put(Passage passage, String text) {
        at(passage).add(new Passage(text, text.matches("(?s)\\s*([-*+]|\\d+[.)]) .*")));
    }

    String text() {
        StringBuilder text = new StringBuilder();
        Passage previous = null;
        for (int i = 0; i < sections.size(); i++) {
            Section section = sections.get(i);
            List<Passage> passages = new ArrayList<>();
            section.passages().forEach(p -> passages.addAll(replacements.getOrDefault(p, List.of(p))));
            boolean emptied = passages.isEmpty() && !section.passages().isEmpty();
            boolean isParent = i + 1 < sections.size() && sections.get(i + 1).level() > section.level();
            if (section.heading() != null && (!emptied || isParent)) {
                passages.add(0, section.heading());
            }
            for (Passage passage : passages) {
                if (previous != null) {
                    text.append(
                            passage.equals(previous.next) ? previous.gap : previous.item && passage.item ? "" : "\n");
                }
                text.append(passage.text).append('\n');
                previous = passage;
            }
        }
        return text.toString();
    }

    private boolean has(Passage heading) {
        return sections.stream().map(Section::heading).anyMatch(own -> own != null && own.text.equals(heading.text));
    }

    private List<Passage> at(Passage passage) {
        return replacements.computeIfAbsent(passage, key -> new ArrayList<>(List.of(key)));
    }

    /**
     * Where a version's sections go whatever its title is: the one title here that has sections. Null if either has
     * several, since {@code ## Build} under one title is then not {@code ## Build} under another.
     */
    private @Nullable Section mainPart(Collection<Node> version) {
        List<Section> parts = IntStream.range(1, sections.size())
                .filter(at ->
                        sections.get(at).level() > 1 && sections.get(at - 1).level() <= 1)
                .mapToObj(at -> sections.get(at - 1))
                .toList();
        long titles = version.stream()
                .filter(node -> node instanceof Heading heading && heading.getLevel() == 1)
                .count();
        return parts.size() == 1 && titles <= 1 ? parts.get(0) : null;
    }

    /** The section of this heading. A new one goes to the end of its parent, as does one that a version repeats. */
    private Section section(Section parent, int level, Passage heading, Map<String, Integer> repeats) {
        String name = parent.key() + "\n" + level
                + heading.text.replaceAll("^[#\\s]+", "").strip().toLowerCase(Locale.ROOT);
        String key = name + "\0" + repeats.merge(name, 1, Integer::sum);
        return byKey.computeIfAbsent(key, absent -> {
            int at = sections.size();
            while (!sections.get(at - 1).key().equals(parent.key())) {
                at--;
            }
            while (at < sections.size() && sections.get(at).level() > parent.level()) {
                at++;
            }
            Section section = new Section(key, level, heading, new ArrayList<>());
            sections.add(at, section);
            return section;
        });
    }

    /** Adds the passages that a section lacks, each before the next one that it has. */
    private static void addMissing(List<Passage> into, List<Passage> more) {
        Map<String, Deque<Passage>> present = new HashMap<>();
        into.forEach(p -> present.computeIfAbsent(p.text.stripTrailing(), key -> new ArrayDeque<>())
                .add(p));
        Map<Passage, List<Passage>> before = new HashMap<>();
        List<Passage> lacking = new ArrayList<>();
        for (Passage passage : more) {
            Passage same = present.getOrDefault(passage.text.stripTrailing(), new ArrayDeque<>())
                    .poll();
            if (same == null) {
                lacking.add(passage);
            } else {
                before.put(same, lacking);
                lacking = new ArrayList<>();
            }
        }
        List<Passage> old = List.copyOf(into);
        into.clear();
        for (Passage passage : old) {
            into.addAll(before.getOrDefault(passage, List.of()));
            into.add(passage);
        }
        into.addAll(lacking);
    }

    /** The line that each passage begins at. It runs to the next, so that no line belongs to none. */
    private static NavigableMap<Integer, Node> starts(String text) {
        Node root = Parser.builder()
                .includeSourceSpans(IncludeSourceSpans.BLOCKS)
                .build()
                .parse(text);
        NavigableMap<Integer, Node> starts = new TreeMap<>();
        for (Node block = root.getFirstChild(); block != null; block = block.getNext()) {
            Node node = block instanceof ListBlock ? block.getFirstChild() : block;
            for (; node != null; node = block instanceof ListBlock ? node.getNext() : null) {
                if (!node.getSourceSpans().isEmpty()) {
                    starts.put(node.getSourceSpans().get(0).getLineIndex(), node);
                }
            }
        }
        int first = (int) text.lines().takeWhile(String::isBlank).count();
        if (!text.isBlank()) {
            starts.putIfAbsent(first, root);
        }
        return starts;
    }
}
