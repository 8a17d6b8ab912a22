/**
 * The steps of a sync that concern other places than the store's own remote.
 *
 * <p>{@link dev.satchel.round.LinkedSync} syncs linked folders right before and after the store's exchange. An
 * {@link dev.satchel.round.Errand} syncs with a remote of its own: it runs after the memories, never while an agent
 * waits, and its failure is only a warning.
 */
@NullMarked
package dev.satchel.round;

import org.jspecify.annotations.NullMarked;
