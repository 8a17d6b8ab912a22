/**
 * Looking back and going back. Git's history says what happened on every device; the journal says what this device
 * did, and also holds what git never saw.
 *
 * <p>Going back never rewrites history. An undo is a new change: the operation reversed, then merged with whatever has
 * happened since, so later work survives it.
 */
@NullMarked
package dev.satchel.history;

import org.jspecify.annotations.NullMarked;
