/** Commands that exchange changes with the remote, and settle what a merge could not. */
@NullMarked
package dev.satchel.commands.sync;

import org.jspecify.annotations.NullMarked;
