package dev.satchel.briefing;

import dev.satchel.files.PathRules;
import dev.satchel.internal.recall.Cards.Card;
import dev.satchel.memory.Source;
import dev.satchel.memory.Tier;
import dev.satchel.search.analysis.English;
import dev.satchel.text.Words;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Sums up the memories that a briefing cannot list, by their folders, their tags and the words of their titles. */
final class Topics {
    private static final int MOST = 24;
    private static final int SHORTEST_WORD = 3;
    private static final int LONGEST_WORD = 30;

    /** A word that more of them have than this share tells them no more apart than "note" does. */
    private static final double TOO_COMMON = 0.6;

    private Topics() {}

    /** A line of at most {@code room} characters, or nothing. Each memory is counted under one topic. */
    static String of(List<Card> cards, int room) {
        Map<String, BitSet> holders = new TreeMap<>();
        for (int i = 0; i < cards.size(); i++) {
            for (String topic : topics(cards.get(i))) {
                holders.computeIfAbsent(topic, first -> new BitSet()).set(i);
            }
        }
        holders.values().removeIf(some -> some.cardinality() < 2);
        if (holders.values().stream().anyMatch(some -> some.cardinality() <= TOO_COMMON * cards.size())) {
            holders.values().removeIf(some -> some.cardinality() > TOO_COMMON * cards.size());
        }
        StringBuilder line = new StringBuilder("Not listed, by topic: ");
        int start = line.length();
        for (int shown = 0; shown < MOST && !holders.isEmpty(); shown++) {
            Map.Entry<String, BitSet> largest = Collections.max(
                    holders.entrySet(),
                    Comparator.comparingInt(topic -> topic.getValue().cardinality()));
            BitSet counted = (BitSet) largest.getValue().clone();
            String part = (shown == 0 ? "" : ", ") + largest.getKey() + " (" + counted.cardinality() + ")";
            if (line.length() + part.length() + 2 > room) {
                break;
            }
            line.append(part);
            holders.values().forEach(some -> some.andNot(counted));
            holders.values().removeIf(some -> some.cardinality() < 2);
        }
        return line.length() == start ? "" : line + ".\n";
    }

    /** The folder that it lies in, or else its first tag, or else the first word of its name. */
    static String mainTopic(Card card) {
        return topics(card).stream().findFirst().orElse("");
    }

    /** The stems of a text's words, with {@code camelCase} taken apart. */
    static Set<String> words(String text) {
        Set<String> stems = new HashSet<>();
        for (String word : split(text)) {
            stems.add(word.endsWith("s") ? word.substring(0, word.length() - 1) : word);
        }
        return stems;
    }

    private static Set<String> topics(Card card) {
        Set<String> topics = new LinkedHashSet<>();
        String folder = Source.isMemory(card.path()) ? PathRules.parent(Tier.within(card.path())) : "";
        if (!folder.isEmpty()) {
            topics.add(PathRules.fold(PathRules.fileName(folder)));
        }
        card.tags().forEach(tag -> topics.add(PathRules.fold(Words.shorten(tag, LONGEST_WORD))));
        topics.addAll(split(card.name() + " " + card.title()));
        return topics;
    }

    private static List<String> split(String text) {
        List<String> words = new ArrayList<>();
        int start = 0;
        for (int i = 0; i <= text.length(); i++) {
            boolean letter = i < text.length() && Character.isLetter(text.charAt(i));
            if (!letter
                    || (i > start
                            && Character.isUpperCase(text.charAt(i))
                            && Character.isLowerCase(text.charAt(i - 1)))) {
                String word = text.substring(start, i).toLowerCase(Locale.ROOT);
                boolean enough = word.length() >= SHORTEST_WORD || (word.length() > 1 && word.charAt(0) >= 0x3040);
                if (enough && word.length() <= LONGEST_WORD && !English.isStopWord(word)) {
                    words.add(word);
                }
                start = letter ? i : i + 1;
            }
        }
        return words;
    }
}
