/**
 * What the briefing, search, the hooks and {@code tidy} share when they give a memory to an agent or judge it.
 */
@NullMarked
package dev.satchel.internal.recall;

import org.jspecify.annotations.NullMarked;
