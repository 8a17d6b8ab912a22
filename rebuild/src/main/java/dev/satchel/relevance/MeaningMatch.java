package dev.satchel.relevance;

import dev.satchel.base.Progress;
import dev.satchel.memory.Memory;
import dev.satchel.memory.Tier;
import dev.satchel.relevance.PromptTopics.Part;
import dev.satchel.relevance.PromptTopics.Topic;
import dev.satchel.relevance.Relevance.Bearing;
import dev.satchel.search.SearchIndex;
import dev.satchel.search.meaning.Neighbours;
import dev.satchel.search.meaning.Neighbours.Nearness;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Judges memories by how near they are in meaning to a prompt. A memory's margin is by how much the cosine of its
 * nearest passage exceeds what chance gives, with a little added for a specific prompt and for words in common.
 */
final class MeaningMatch {
    /** For each telling word of the prompt. A vague prompt is near many things. */
    private static final double PER_TOPIC = 0.026;

    private static final double MOST_TOPICS = 4;
    /** For each telling word that the title or the nearest passage has too. */
    private static final double PER_SHARED = 0.068;

    private static final double MOST_SHARED = 3;
    /** Of a long prompt's further words, this share is in a passage by chance. */
    private static final double SHARED_BY_CHANCE = 0.12;
    /** What was put away must fit better. */
    private static final double ARCHIVED = 0.15;
    /** A memory of one line has little besides its subject, and so is near whatever touches on that. */
    private static final double SHORT = 0.03;

    private static final int SHORT_CHARACTERS = 160;
    /** Each sentence is one more chance of a false match. */
    private static final double SENTENCE_ALONE = 0.08;

    private static final int MOST_SENTENCES = 4;
    private static final int MOST_READ = 6;
    private static final double NEAR_THE_BEST = 0.12;
    /** Under this margin, the words that a memory shares with the prompt are used in another sense. */
    private static final double UNRELATED = -0.05;

    /** A memory's nearest passage to one part of the prompt, and its margin before shared words are counted. */
    private record Near(String path, Part part, int line, double margin) {}

    private final Map<String, Near> nearest = new HashMap<>();
    private final Candidate.Reader reader;

    /** Knows of no memory if the model is not warm, or does not know the prompt's language. */
    MeaningMatch(
            PromptTopics topics, SearchIndex index, Predicate<String> paths, Candidate.Reader reader, Progress progress)
            throws IOException {
        this.reader = reader;
        Predicate<String> archived = Tier.ARCHIVE::holds;
        List<Predicate<String>> groups = List.of(archived.negate().and(paths), archived.and(paths));
        Part whole = topics.whole();
        List<Neighbours> ofWhole = index.nearPrompt(whole.text(), groups, progress);
        note(whole, ofWhole, 0);
        if (!ofWhole.isEmpty() && topics.sentences().size() > 1) {
            // In a long prompt, the sentence that matters is blurred by the others.
            List<Part> sentences = new ArrayList<>(topics.sentences());
            sentences.sort(Comparator.comparingDouble(Part::weight).reversed());
            for (Part sentence : sentences.subList(0, Math.min(sentences.size(), MOST_SENTENCES))) {
                note(sentence, index.nearPrompt(sentence.text(), groups, progress), SENTENCE_ALONE);
            }
        }
    }

    /** The memories that are clearly about the prompt, the best first. */
    List<Bearing> best() throws IOException {
        List<Near> hopeful = nearest.values().stream()
                .filter(near -> near.margin() + PER_SHARED * MOST_SHARED > 0)
                .sorted(Comparator.comparingDouble(Near::margin).reversed().thenComparing(Near::path))
                .limit(MOST_READ)
                .toList();
        List<Bearing> found = new ArrayList<>();
        for (Near near : hopeful) {
            judge(near).filter(bearing -> bearing.evidence() > 0).ifPresent(found::add);
        }
        found.sort(Comparator.comparingDouble(Bearing::evidence).reversed());
        return found.stream()
                .filter(each -> each.evidence() >= found.get(0).evidence() - NEAR_THE_BEST)
                .toList();
    }

    /** Whether the model has read both the prompt and the memory, and finds them unrelated. */
    boolean rulesOut(String path) throws IOException {
        Near near = nearest.get(path);
        return near != null
                && judge(near).filter(bearing -> bearing.evidence() < UNRELATED).isPresent();
    }

    private void note(Part part, List<Neighbours> groups, double penalty) {
        double specific = PER_TOPIC * Math.min(part.weight(), MOST_TOPICS);
        for (Neighbours group : groups) {
            for (Map.Entry<String, Nearness> memory : group.byPath().entrySet()) {
                String path = memory.getKey();
                double margin = memory.getValue().cosine()
                        - group.enough()
                        + specific
                        - penalty
                        - (Tier.ARCHIVE.holds(path) ? ARCHIVED : 0);
                nearest.merge(
                        path,
                        new Near(path, part, memory.getValue().line(), margin),
                        (one, other) -> one.margin() >= other.margin() ? one : other);
            }
        }
    }

    private Optional<Bearing> judge(Near near) throws IOException {
        return reader.read(near.path()).map(candidate -> {
            String text = fromLine(candidate.memory(), near.line());
            Set<String> passage = candidate.passage(text, 0);
            double shared = 0;
            for (Topic topic : near.part().topics()) {
                shared +=
                        passage.contains(topic.term()) || candidate.title().contains(topic.term()) ? topic.weight() : 0;
            }
            double byChance = SHARED_BY_CHANCE * Math.max(0, near.part().weight() - MOST_TOPICS);
            double margin = near.margin() + PER_SHARED * Math.min(Math.max(0, shared - byChance), MOST_SHARED);
            boolean isShort = candidate.memory().body().length() < SHORT_CHARACTERS;
            return new Bearing(candidate.memory(), text, margin - (isShort ? SHORT : 0));
        });
    }

    /** The body, from this line of the file on. */
    private static String fromLine(Memory memory, int line) {
        String content = memory.content();
        int start = 0;
        for (int passed = 1; passed < line && content.indexOf('\n', start) >= 0; passed++) {
            start = content.indexOf('\n', start) + 1;
        }
        return content.substring(Math.max(start, memory.bodyStart()));
    }
}
