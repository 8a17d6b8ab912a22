/**
 * The benchmarks. The page of {@code docs/} that has a figure also has its command.
 *
 * <p>A {@code *Benchmark} runs under JMH. A {@code *Bench} is a program that prints its figures, and most of them run
 * the real command in a {@link dev.satchel.bench.ScratchHome}. Start those from the repository's root, or name the
 * launcher with {@code -Dsatchel=PATH}.
 */
@NullMarked
package dev.satchel.bench;

import org.jspecify.annotations.NullMarked;
