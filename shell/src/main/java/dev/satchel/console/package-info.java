/**
 * The one door through which text reaches a terminal or a pipe.
 *
 * <p>Memories, file names and remote messages are untrusted text. {@link dev.satchel.console.Console#text} masks their
 * secrets and disarms their control characters, and styles are attached only afterwards, so nothing in a store can
 * move the cursor or leak a key. Mask before cutting: half a token is no longer recognised.
 */
@NullMarked
package dev.satchel.console;

import org.jspecify.annotations.NullMarked;
