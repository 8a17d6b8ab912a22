/**
 * Which memories to bring up unasked. A search must find something if it can; this must stay silent unless it is sure,
 * since every wrong memory costs the agent context and attention.
 *
 * <p>{@link Relevance} takes the {@link PromptTopics}, joins what {@link KeywordMatch} and {@link MeaningMatch} find, and
 * puts a replacement in the place of a superseded memory. Their thresholds were fitted together on sets of prompts, so
 * run {@code PromptBench} after changing one.
 */
@NullMarked
package dev.satchel.relevance;

import org.jspecify.annotations.NullMarked;
