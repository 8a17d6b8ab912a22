/**
 * What an agent is told when its session starts.
 *
 * <p>{@code BriefedFiles} chooses what may be in it: the current memories of this project, and those that hold
 * everywhere. {@code DomainRanking} orders them, and {@code Marks} says how far each can be trusted.
 *
 * <p>An agent cuts off what passes its cap, so the text is fitted here, in order of need: warnings, core memories,
 * notes, the project's own {@code MEMORY.md}, then a line for each domain memory, the most useful first. Whatever does not fit is left out whole and
 * counted, and the last lines say how to get it. Every part is masked before it is measured or shortened. The text
 * states facts and gives no orders, which could trip an agent's injection defences.
 */
@NullMarked
package dev.satchel.briefing;

import org.jspecify.annotations.NullMarked;
