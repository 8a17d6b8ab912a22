package dev.satchel.search;

import dev.satchel.memory.MemoryFilter;
import java.util.function.Predicate;

/**
 * What to search for. Any text is a valid query.
 *
 * @param paths the caller's own filter, applied before the limit
 * @param keywordOnly whether to leave the model unloaded and rank by keywords alone
 */
public record SearchQuery(String text, MemoryFilter filter, Predicate<String> paths, int limit, boolean keywordOnly) {}
