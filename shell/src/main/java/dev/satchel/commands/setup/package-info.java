/** Commands that make, choose, configure and examine stores. */
@NullMarked
package dev.satchel.commands.setup;

import org.jspecify.annotations.NullMarked;
