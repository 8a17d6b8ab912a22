/**
 * Benchmarks of search: programs that take a corpus folder, copy it into a scratch store and print their figures.
 *
 * <p>Run them from the repository's root, or name the launcher with {@code -Dsatchel=PATH}.
 */
@NullMarked
package dev.satchel.bench.search;

import org.jspecify.annotations.NullMarked;
