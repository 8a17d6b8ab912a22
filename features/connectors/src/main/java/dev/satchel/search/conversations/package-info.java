/**
 * Search over conversations, on request only. What was said is written, masked, as pages of markdown in the cache, and
 * those get a {@link dev.satchel.search.SearchIndex} of their own: the same queries work, and memory's index never
 * grows by them.
 */
@NullMarked
package dev.satchel.search.conversations;

import org.jspecify.annotations.NullMarked;
