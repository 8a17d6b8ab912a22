package dev.satchel.relevance;

import dev.satchel.internal.scope.MemoryScope;
import dev.satchel.memory.Tier;
import dev.satchel.relevance.PromptTopics.Part;
import dev.satchel.relevance.PromptTopics.Topic;
import dev.satchel.relevance.Relevance.Bearing;
import dev.satchel.search.SearchHit;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Finds the memories that have a prompt's words. A search always has a best hit, and its scores have no scale, so each
 * hit is judged again: by how much of one sentence of the prompt stands in its title and in one of its passages.
 */
record KeywordMatch(PromptTopics topics, MemoryScope scope, Candidate.Reader reader) {
    /** The characters of one memory that are looked at, while the user waits. */
    private static final int MOST_JUDGED = 200_000;
    /** What a word counts for in the text, where it counts 1 in the title. */
    private static final double IN_PASSING = 0.7;

    private static final double LEAST_EVIDENCE = 1.7;
    /** For each factor e in the store's size: among thousands of archived pages, some page has any two words. */
    private static final double LEAST_EVIDENCE_IN_ARCHIVE = 0.23;

    private static final double LEAST_SHARE = 0.5;
    /** What was put away must fit better. An archive is also large, so more in it matches by chance. */
    private static final double LEAST_SHARE_IN_ARCHIVE = 0.8;
    /** For a sentence that has a domain memory's whole name, so that one word can be enough. */
    private static final double NAMED = 0.8;
    /** With this much in common, the rest of a long sentence does not matter. */
    private static final double AMPLE_EVIDENCE = 3.5;

    private static final double NEAR_THE_TOP_HIT = 0.6;
    private static final double NEAR_THE_BEST = 0.85;

    /** The best first. */
    List<Bearing> among(List<SearchHit> hits) throws IOException {
        List<Bearing> found = new ArrayList<>();
        // Search weights a score by project and state, so only hits that are alike in both can be compared.
        Map<List<Boolean>, Double> tops = new HashMap<>();
        for (SearchHit hit : hits) {
            List<Boolean> kind = List.of(
                    scope.isOfThisProject(hit.path()), scope.state(hit.path()).isOutdated());
            if (hit.score() >= tops.computeIfAbsent(kind, first -> hit.score()) * NEAR_THE_TOP_HIT) {
                reader.read(hit.path()).flatMap(this::judge).ifPresent(found::add);
            }
        }
        found.sort(Comparator.comparingDouble(Bearing::evidence).reversed());
        return found.stream()
                .filter(each -> each.evidence() >= NEAR_THE_BEST * found.get(0).evidence())
                .toList();
    }

    private Optional<Bearing> judge(Candidate candidate) {
        Set<String> name = PromptTopics.telling(candidate.memory().name(), candidate.tokenizer());
        String body = candidate.memory().body();
        double best = 0;
        int bestStart = 0;
        int judged = Math.min(body.length(), MOST_JUDGED);
        for (int start = 0; start == 0 || start < judged; start += Candidate.PASSAGE_CHARACTERS / 2) {
            Set<String> passage = candidate.passage(body, start);
            for (Part sentence : topics.sentences()) {
                double evidence = evidence(sentence, candidate, name, passage);
                bestStart = evidence > best ? start : bestStart;
                best = Math.max(best, evidence);
            }
        }
        return best > 0
                ? Optional.of(new Bearing(candidate.memory(), passageAt(body, bestStart), best))
                : Optional.empty();
    }

    /** How much of the sentence the memory has, or 0 if that is not clearly enough. */
    private double evidence(Part sentence, Candidate candidate, Set<String> name, Set<String> passage) {
        boolean archived = candidate.memory().tier() == Tier.ARCHIVE;
        double whole = 0;
        double found = 0;
        int ofName = 0;
        for (Topic topic : sentence.topics()) {
            whole += topic.weight();
            found += topic.weight()
                    * (candidate.title().contains(topic.term()) ? 1 : passage.contains(topic.term()) ? IN_PASSING : 0);
            ofName += name.contains(topic.term()) ? 1 : 0;
        }
        found += !archived && ofName > 0 && ofName == name.size() ? NAMED : 0;
        double share = archived ? LEAST_SHARE_IN_ARCHIVE : LEAST_SHARE;
        double byChance = archived
                ? LEAST_EVIDENCE_IN_ARCHIVE * Math.log(scope.index().paths().size())
                : 0;
        return found >= AMPLE_EVIDENCE || (found >= Math.max(LEAST_EVIDENCE, byChance) && found >= share * whole)
                ? found
                : 0;
    }

    /** From the start of the line, or in a long line of the word. */
    private static String passageAt(String body, int start) {
        for (char boundary : new char[] {'\n', ' '}) {
            int from = body.lastIndexOf(boundary, start) + 1;
            if (start - from < Candidate.PASSAGE_CHARACTERS / 2) {
                return body.substring(from);
            }
        }
        return body.substring(Character.isLowSurrogate(body.charAt(start)) ? start - 1 : start);
    }
}
