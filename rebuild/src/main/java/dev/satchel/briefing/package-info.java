/**
 * What an agent is told when its session starts.
 *
 * <p>An agent cuts off what passes its cap, so the text is fitted here, in order of need: warnings, core memories,
 * notes, then a line for each domain memory, the most useful first. Whatever does not fit is left out whole and
 * counted, and the last lines say how to get it. Every part is masked before it is measured or shortened. The text
 * states facts and gives no orders, which could trip an agent's injection defences.
 */
@NullMarked
package dev.satchel.briefing;

import org.jspecify.annotations.NullMarked;
