/** {@code share}, and the {@code team} commands. */
@NullMarked
package dev.satchel.commands.team;

import org.jspecify.annotations.NullMarked;
