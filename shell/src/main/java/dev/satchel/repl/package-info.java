/**
 * The two ways to run many commands in one process: the {@link dev.satchel.repl.Repl} on a terminal, and a
 * {@link dev.satchel.repl.Script} from a pipe. Both split lines alike and give the words to the same dispatcher as a
 * one-shot command, and both keep the search index and the model warm between commands.
 */
@NullMarked
package dev.satchel.repl;

import org.jspecify.annotations.NullMarked;
