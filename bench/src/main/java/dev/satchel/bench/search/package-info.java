/** Benchmarks of search: programs that take a corpus folder, copy it into a scratch store and print their figures. */
@NullMarked
package dev.satchel.bench.search;

import org.jspecify.annotations.NullMarked;
