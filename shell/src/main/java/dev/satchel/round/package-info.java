/**
 * All that rides along with a sync, so that every door carries the same things.
 *
 * <p>Linked folders are on this disk, so they are carried right before and after the exchange, for a hook too. An
 * {@link dev.satchel.round.Errand} has a remote of its own: it runs once memory is level, never while an agent waits,
 * and its failure is only a warning.
 */
@NullMarked
package dev.satchel.round;

import org.jspecify.annotations.NullMarked;
