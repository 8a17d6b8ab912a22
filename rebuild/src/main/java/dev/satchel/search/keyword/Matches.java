package dev.satchel.search.keyword;

import java.util.List;
import java.util.Map;

/**
 * What the keywords of a query found.
 *
 * @param best the best matches, with what there is to rank them by
 * @param weights how much each wanted term tells
 * @param literal whether only these matches may be results, however near in meaning another memory is
 * @param respelled whether nothing matched as typed, and these match near spellings
 */
public record Matches(List<Match> best, Map<String, Double> weights, boolean literal, boolean respelled) {

    /**
     * One matching memory.
     *
     * @param file the BM25 score of the whole file, its name and its description
     * @param passage the BM25 score of its best passage
     * @param date 1 if it names a date of the query, less if it names a day close by, else 0
     * @param coverage the share of the query's concepts that it holds
     * @param named whether the query is its name
     */
    public record Match(Entry entry, double file, double passage, double date, double coverage, boolean named) {}
}
