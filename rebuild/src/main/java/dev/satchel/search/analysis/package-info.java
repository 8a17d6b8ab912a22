/**
 * Turns text into what the indexes hold. Internal to {@code dev.satchel.search}.
 *
 * <p>{@link dev.satchel.search.analysis.Blocks} cuts markdown into paragraphs and list items, and {@link
 * dev.satchel.search.analysis.Tokenizer} cuts those into terms. Memories, queries and snippets all go through the same
 * two, so they agree on what a word is. A change here that alters a term needs a new schema version.
 */
@NullMarked
package dev.satchel.search.analysis;

import org.jspecify.annotations.NullMarked;
