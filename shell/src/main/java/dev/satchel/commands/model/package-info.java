/** The commands that use a model, and those that settle what it proposed. */
@NullMarked
package dev.satchel.commands.model;

import org.jspecify.annotations.NullMarked;
