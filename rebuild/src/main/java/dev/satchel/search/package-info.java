/**
 * Search over a store's memories, by keyword and by meaning. {@link dev.satchel.search.SearchIndex} is the way in.
 *
 * <pre>{@code
 * try (SearchIndex index = SearchIndex.open(memories, cacheDirectory, mask)) {
 *     SearchQuery query = new SearchQuery("rotate keys", MemoryFilter.ALL, path -> true, 10, false);
 *     List<SearchHit> hits = index.search(query, Progress.NONE).hits();
 * }
 * }</pre>
 *
 * <p>The files are the truth: each call first brings the keyword index level with them, and all that a hit shows is
 * read from its file. Every read masks secrets first, so neither a hit nor the cache holds one, and no query can test a
 * guess at one. The cache may be deleted or damaged at any moment. The packages below are internal.
 */
@NullMarked
package dev.satchel.search;

import org.jspecify.annotations.NullMarked;
