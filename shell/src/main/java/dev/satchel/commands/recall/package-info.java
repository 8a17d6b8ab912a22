/** Commands that find memories, show the briefing and keep the store tidy: the doors onto what is derived. */
@NullMarked
package dev.satchel.commands.recall;

import org.jspecify.annotations.NullMarked;
