/**
 * What Satchel does, apart from who asks. Commands, hooks, MCP, the resident process and the dashboard all call these,
 * and print the record that comes back.
 *
 * <ul>
 *   <li>{@link SyncRound} is a sync with every step around it, and {@link LastSync} is how the last one ended.
 *   <li>{@link MemoryWriter} adds, edits and moves memories.
 *   <li>{@link Search} and {@link PromptSearch} find them, and {@link Indexing} keeps the index complete.
 *   <li>{@link Brief} makes the briefing.
 * </ul>
 *
 * <p>Each takes a {@link Context}. None reads an option, asks a question or prints. Simpler work, such as {@code pin}
 * or {@code undo}, is a plan from the engine and needs no class here.
 */
@NullMarked
package dev.satchel.internal.operations;

import org.jspecify.annotations.NullMarked;
