package dev.satchel.relevance;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.Progress;
import dev.satchel.files.PathRules;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Memories;
import dev.satchel.memory.Memory;
import dev.satchel.memory.MemoryFilter;
import dev.satchel.memory.Tier;
import dev.satchel.relevance.PromptTopics.Topic;
import dev.satchel.search.SearchHit;
import dev.satchel.search.SearchIndex;
import dev.satchel.search.SearchQuery;
import dev.satchel.search.analysis.Token;
import dev.satchel.search.analysis.Tokenizer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * Decides which memories clearly bear on a prompt. A search always has a best hit, and its scores have no scale, so
 * each hit is judged again: by how much of one sentence of the prompt stands in its title and in one of its passages.
 */
public final class Relevance {
    private static final int CANDIDATES = 8;
    private static final int MOST = 3;
    private static final int PASSAGE_CHARACTERS = 400;
    /** The characters of one memory that are looked at, while the user waits. */
    private static final int MOST_JUDGED = 200_000;
    /** A longer name and description tell no more of what a memory is about than its text does. */
    private static final int TITLE_CHARACTERS = 250;
    /** What a word counts for in the text, where it counts 1 in the title. */
    private static final double IN_PASSING = 0.7;

    private static final double LEAST_EVIDENCE = 1.7;
    private static final double LEAST_SHARE = 0.5;
    /** What was put away must fit better. An archive is also large, so more in it matches by chance. */
    private static final double LEAST_SHARE_IN_ARCHIVE = 0.8;
    /** For a sentence that has a domain memory's whole name, so that one word can be enough. */
    private static final double NAMED = 0.8;
    /** With this much in common, the rest of a long sentence does not matter. */
    private static final double AMPLE_EVIDENCE = 3.5;

    private static final double NEAR_THE_TOP_HIT = 0.6;
    private static final double NEAR_THE_BEST = 0.85;

    private final Tokenizer tokenizer = new Tokenizer();
    private final PromptTopics topics;

    /** A memory with its secrets masked, and its text from the passage that bears most on the prompt. */
    public record Bearing(Memory memory, String passage, double evidence) {}

    /** The terms by which a memory says what it is about. */
    private record Subject(Set<String> name, Set<String> title, boolean archived) {
        /** How much of the sentence the memory has, or 0 if that is not clearly enough. */
        double evidence(List<Topic> sentence, Set<String> passage) {
            double whole = 0;
            double found = 0;
            int ofName = 0;
            for (Topic topic : sentence) {
                whole += topic.weight();
                found += topic.weight()
                        * (title.contains(topic.term()) ? 1 : passage.contains(topic.term()) ? IN_PASSING : 0);
                ofName += name.contains(topic.term()) ? 1 : 0;
            }
            found += !archived && ofName > 0 && ofName == name.size() ? NAMED : 0;
            double share = archived ? LEAST_SHARE_IN_ARCHIVE : LEAST_SHARE;
            return found >= AMPLE_EVIDENCE || (found >= LEAST_EVIDENCE && found >= share * whole) ? found : 0;
        }
    }

    public Relevance(String prompt) {
        topics = PromptTopics.of(prompt, tokenizer);
    }

    public boolean hasNoTopic() {
        return topics.sentences().isEmpty();
    }

    /** The best first; usually none. Core memories are in the briefing already. The model is too slow to load here. */
    public List<Bearing> find(SearchIndex index, Memories memories, UnaryOperator<String> mask, Progress progress)
            throws IOException {
        return find(index, memories, Layout::isMemory, mask, progress);
    }

    /** As above, among these paths in place of the user's own memories. */
    public List<Bearing> find(
            SearchIndex index,
            Memories memories,
            Predicate<String> paths,
            UnaryOperator<String> mask,
            Progress progress)
            throws IOException {
        List<Bearing> found = new ArrayList<>();
        SearchQuery query = new SearchQuery(
                topics.query(), MemoryFilter.ALL, paths.and(path -> !Tier.CORE.holds(path)), CANDIDATES, true);
        List<SearchHit> hits =
                hasNoTopic() ? List.of() : index.search(query, progress).hits();
        for (SearchHit hit : hits) {
            if (hit.score() >= hits.get(0).score() * NEAR_THE_TOP_HIT) {
                memories.read(hit.path())
                        .map(memory -> Memory.parse(
                                memory.path(), mask.apply(memory.content()).getBytes(UTF_8)))
                        .flatMap(this::judge)
                        .ifPresent(found::add);
            }
        }
        found.sort(Comparator.comparingDouble(Bearing::evidence).reversed());
        return found.stream()
                .filter(each -> each.evidence() >= NEAR_THE_BEST * found.get(0).evidence())
                .limit(MOST)
                .toList();
    }

    private Optional<Bearing> judge(Memory memory) {
        String heading = String.join(
                " ", PathRules.stem(memory.path()), memory.name(), String.join(" ", memory.tags()), memory.summary());
        Subject subject = new Subject(
                PromptTopics.telling(memory.name(), tokenizer),
                terms(heading, 0, Math.min(heading.length(), TITLE_CHARACTERS)),
                memory.tier() == Tier.ARCHIVE);
        String body = memory.body();
        double best = 0;
        int bestStart = 0;
        int judged = Math.min(body.length(), MOST_JUDGED);
        for (int start = 0; start == 0 || start < judged; start += PASSAGE_CHARACTERS / 2) {
            Set<String> passage = terms(body, start, Math.min(body.length(), start + PASSAGE_CHARACTERS));
            for (List<Topic> sentence : topics.sentences()) {
                double evidence = subject.evidence(sentence, passage);
                bestStart = evidence > best ? start : bestStart;
                best = Math.max(best, evidence);
            }
        }
        return best > 0 ? Optional.of(new Bearing(memory, passageAt(body, bestStart), best)) : Optional.empty();
    }

    /** From the start of the line, or in a long line of the word. */
    private static String passageAt(String body, int start) {
        for (char boundary : new char[] {'\n', ' '}) {
            int from = body.lastIndexOf(boundary, start) + 1;
            if (start - from < PASSAGE_CHARACTERS / 2) {
                return body.substring(from);
            }
        }
        return body.substring(Character.isLowSurrogate(body.charAt(start)) ? start - 1 : start);
    }

    private Set<String> terms(String text, int from, int to) {
        Set<String> terms = new HashSet<>();
        for (Token token : tokenizer.tokens(text, from, to)) {
            terms.add(token.term());
        }
        return terms;
    }
}
