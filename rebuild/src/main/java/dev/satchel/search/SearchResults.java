package dev.satchel.search;

import java.util.List;

/**
 * The hits, best first.
 *
 * @param notes what the user should know of how they were found
 * @param missingVectors how many memories a rebuild would embed; 0 by keyword only, or where the model cannot run
 */
public record SearchResults(List<SearchHit> hits, List<String> notes, int missingVectors) {}
