/**
 * Exchanging changes with the remote.
 *
 * <p>{@link dev.satchel.sync.Sync} commits what passes the gate, fetches, cleans whatever plain git committed ({@code
 * Outbound}), merges in memory ({@code TreeMerge}), writes the result in one transaction ({@code WorkTreeUpdate}), and
 * pushes; if another device pushed first, it starts again. There is one branch, and never a force push, rebase or stash.
 *
 * <p>Two locks are involved. The sync lock keeps syncs in a queue. The store's lock is held only between the network
 * steps, so a slow remote never holds up {@code add}.
 *
 * <p>Only the device that finds both sides merges them, and all others take its commit, so all reach the same bytes.
 */
@NullMarked
package dev.satchel.sync;

import org.jspecify.annotations.NullMarked;
