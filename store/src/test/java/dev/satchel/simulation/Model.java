package dev.satchel.simulation;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.merge.Conflicts;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;

/**
 * What must survive, and what must stay deleted.
 *
 * <p>A word is lost if nobody deleted it and it is gone at the end. It has returned if a device that knows of its
 * deletion has it outside a conflict's markers. Two things may bring a word back: a person who settles a conflict by
 * keeping both versions, and an edit that outlives the deletion of the whole file.
 */
final class Model {
    private final Map<String, String> memoryOf = new HashMap<>();
    private final Map<String, Integer> deletedAt = new HashMap<>();
    private final Set<String> mayGo = new HashSet<>();
    private final Set<String> mayReturn = new HashSet<>();
    private final Map<String, BitSet> changes = new HashMap<>();
    private final Map<String, List<Deletion>> deletions = new HashMap<>();
    /** The steps that each device, and the remote, is certain to have heard of. */
    private final Map<String, BitSet> known = new HashMap<>();

    private final BitSet knownToRemote = new BitSet();
    private final Set<String> returned = new TreeSet<>();
    private int step;

    private record Deletion(int step, BitSet known) {}

    /** A word that nobody has written yet. */
    String newWord(String memory, Random random) {
        StringBuilder word = new StringBuilder();
        while (word.length() < 8 || memoryOf.containsKey(word.toString())) {
            word.append("bdfgklmnprstvz".charAt(random.nextInt(14))).append("aeiou".charAt(random.nextInt(5)));
        }
        memoryOf.put(word.toString(), memory);
        return word.toString();
    }

    /** A device changed a memory's text, or with the same text twice, moved it. */
    void changed(String device, String memory, String before, String after) {
        changes.computeIfAbsent(memory, m -> new BitSet()).set(next(device));
        List<String> remaining = words(after);
        List<String> removed = words(before);
        remaining.forEach(removed::remove);
        mayGo.addAll(removed);
        removed.removeAll(remaining);
        removed.forEach(word -> deletedAt.putIfAbsent(word, step));
    }

    void deleted(String device, String memory, String text) {
        deletions.computeIfAbsent(memory, m -> new ArrayList<>()).add(new Deletion(next(device), (BitSet)
                knownTo(device).clone()));
        mayGo.addAll(words(text));
        words(text).forEach(word -> deletedAt.putIfAbsent(word, step));
    }

    /** A person chose to keep this text. */
    void chosen(String text) {
        mayReturn.addAll(words(text));
    }

    /** A device is level with the remote, and has these texts. */
    void synced(String device, Collection<String> texts) {
        knownTo(device).or(knownToRemote);
        knownToRemote.or(knownTo(device));
        for (String text : texts) {
            for (String word : words(new String(Conflicts.resolve(text.getBytes(UTF_8), conflict -> ""), UTF_8))) {
                Integer deleted = deletedAt.get(word);
                if (deleted != null && knownTo(device).get(deleted) && !mayBeBack(word, deleted)) {
                    returned.add(memoryOf.get(word) + ":" + word);
                }
            }
        }
    }

    Set<String> returned() {
        return returned;
    }

    Set<String> lost(Collection<String> texts) {
        Set<String> missing = new HashSet<>(memoryOf.keySet());
        missing.removeAll(mayGo);
        texts.forEach(text -> words(text).forEach(missing::remove));
        Set<String> lost = new TreeSet<>();
        missing.forEach(word -> lost.add(memoryOf.get(word) + ":" + word));
        return lost;
    }

    int wordsWritten() {
        return memoryOf.size();
    }

    /** The model's words in a text, in order. */
    List<String> words(String text) {
        List<String> words = new ArrayList<>(List.of(text.split("[^a-z]+", -1)));
        words.removeIf(word -> !memoryOf.containsKey(word));
        return words;
    }

    private boolean mayBeBack(String word, int deleted) {
        String memory = memoryOf.get(word);
        for (Deletion deletion : deletions.getOrDefault(memory, List.of())) {
            BitSet unseen = (BitSet) changes.get(memory).clone();
            unseen.andNot(deletion.known());
            if (deleted <= deletion.step() && !unseen.isEmpty()) {
                return true;
            }
        }
        return mayReturn.contains(word);
    }

    private int next(String device) {
        knownTo(device).set(++step);
        return step;
    }

    private BitSet knownTo(String device) {
        return known.computeIfAbsent(device, d -> new BitSet());
    }
}
