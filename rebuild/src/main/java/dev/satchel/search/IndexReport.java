package dev.satchel.search;

import java.util.List;

/**
 * What an update or a rebuild did, counted in memories.
 *
 * @param indexed how many the index now holds
 * @param updated how many were new or changed
 * @param embedded how many got their vectors
 */
public record IndexReport(int indexed, int updated, int removed, int embedded, List<String> warnings) {}
