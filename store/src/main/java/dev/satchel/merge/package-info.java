/**
 * Three-way merge of one file, as a pure function: {@link dev.satchel.merge.Merge}. {@link
 * dev.satchel.merge.Conflicts} finds and settles what it could not decide.
 *
 * <p>The sides are first put in order of time, so nothing below knows "ours" from "theirs". Every format then takes
 * the same steps:
 *
 * <ol>
 *   <li>Cut each version into {@code Unit}s: markdown lines and fences, frontmatter keys, JSON members.
 *   <li>{@code Alignment} traces each side's units to the base, through edits and moves.
 *   <li>{@code Weave} puts the surviving units in one order.
 *   <li>The format merges each unit that both sides changed, in the end by words or lines ({@code Splice}).
 * </ol>
 *
 * <p>The result is pieced together from the versions' own text, never printed from a syntax tree, which is why
 * untouched bytes stay. Nothing here reads a clock, a file or shared state.
 */
@NullMarked
package dev.satchel.merge;

import org.jspecify.annotations.NullMarked;
