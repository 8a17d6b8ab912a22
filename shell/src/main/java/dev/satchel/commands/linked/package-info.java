/** The commands for {@linkplain dev.satchel.linked links}: making them, seeing what differs, and reviewing what waits. */
@NullMarked
package dev.satchel.commands.linked;

import org.jspecify.annotations.NullMarked;
