/**
 * Changes as values. A {@link dev.satchel.plan.Plan} can be shown, or written by a {@link
 * dev.satchel.plan.Transaction} and kept in the {@link dev.satchel.plan.Journal}. Every write to a store's files goes
 * through here, a pull's included.
 *
 * <p>A {@link dev.satchel.plan.Change} names the bytes it expects to find. Agents and editors take no lock, so where
 * the file holds something else, the two are merged rather than one overwritten.
 *
 * <p>A transaction stages everything under {@code .git/satchel/pending/} before it touches the first file. Killed
 * before that, it has changed nothing; killed after, it is finished by whoever takes the store's lock next.
 */
@NullMarked
package dev.satchel.plan;

import org.jspecify.annotations.NullMarked;
