/** The commands that link, sync, list and bring back conversations. */
@NullMarked
package dev.satchel.commands.conversations;

import org.jspecify.annotations.NullMarked;
