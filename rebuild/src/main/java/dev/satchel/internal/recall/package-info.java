/**
 * What the briefing, search, the hooks and {@code tidy} share when they give a memory to an agent or judge it.
 *
 * <ul>
 *   <li>{@link Cards} caches the little that is needed of each memory, so that a hook reads few files.
 *   <li>{@link Labels} says how far a memory can be trusted: its state, its age, and which cited files are gone.
 *   <li>{@link Disagreements} finds memories that say different things about one subject, by their words alone.
 *   <li>{@link ProjectHistory} asks the project's repository what is being worked on.
 * </ul>
 *
 * <p>None of them loads Lucene or the model, since the start hook has time for neither.
 */
@NullMarked
package dev.satchel.internal.recall;

import org.jspecify.annotations.NullMarked;
