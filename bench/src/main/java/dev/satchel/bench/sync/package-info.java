/** The long run of the five-device simulation, and what plain git would have made of the same merges. */
@NullMarked
package dev.satchel.bench.sync;

import org.jspecify.annotations.NullMarked;
