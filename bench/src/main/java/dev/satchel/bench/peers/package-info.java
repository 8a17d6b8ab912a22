/**
 * Satchel beside git, ripgrep, secretlint and qmd; {@code bench/run} starts it. A {@link dev.satchel.bench.peers.World}
 * is the store and its remote, each part of {@link dev.satchel.bench.peers.PeerBench} measures there, and {@link
 * dev.satchel.bench.peers.Table} runs the two sides of a row in turns.
 */
@NullMarked
package dev.satchel.bench.peers;

import org.jspecify.annotations.NullMarked;
