/**
 * What a memory is worth, and keeping the store tidy.
 *
 * <p>{@link dev.satchel.lifecycle.Scores} weighs type, recency and use. {@link dev.satchel.lifecycle.Tidy} turns
 * that, the links and the near-duplicates into {@link dev.satchel.lifecycle.Proposal}s. Those that the user accepts
 * become one plan, so one {@code undo} reverses them. No proposal deletes a file or a line.
 */
@NullMarked
package dev.satchel.lifecycle;

import org.jspecify.annotations.NullMarked;
