/** Commands that write, read and arrange memories and notes. Each change is one plan, and so one commit to undo. */
@NullMarked
package dev.satchel.commands.memory;

import org.jspecify.annotations.NullMarked;
