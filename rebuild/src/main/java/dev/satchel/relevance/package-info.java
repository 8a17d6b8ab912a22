/**
 * Which memories to bring up unasked. A search must find something if it can; this must stay silent unless it is sure,
 * since every wrong memory costs the agent context and attention.
 */
@NullMarked
package dev.satchel.relevance;

import org.jspecify.annotations.NullMarked;
