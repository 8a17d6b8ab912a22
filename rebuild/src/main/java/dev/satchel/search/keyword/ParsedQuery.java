package dev.satchel.search.keyword;

import dev.satchel.search.analysis.NamedDate;
import java.util.List;
import java.util.Set;
import org.apache.lucene.search.Query;

/**
 * What a query asks for.
 *
 * @param match decides which memories match
 * @param concepts the words, identifiers, phrases and dates that are wanted, each as the query that finds it
 * @param terms the wanted terms, to score passages by and to highlight
 * @param literal whether the query is exact enough that a memory of like meaning would be a wrong answer
 */
record ParsedQuery(Query match, List<Query> concepts, Set<String> terms, List<NamedDate> dates, boolean literal) {}
