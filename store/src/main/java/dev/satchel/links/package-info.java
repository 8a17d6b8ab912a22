/**
 * Links between memories, and {@code MEMORY.md}, which is a list of them. Everything here is a pure function of text,
 * and changes only the characters that it must.
 */
@NullMarked
package dev.satchel.links;

import org.jspecify.annotations.NullMarked;
