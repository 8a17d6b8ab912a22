/**
 * The things that people do to memories: add, move, rename, forget, note, import, resolve. Each reads the store and
 * returns a {@link dev.satchel.plan.Plan}; none writes. A door shows the plan for {@code --dry-run}, or hands it to an
 * {@link dev.satchel.commit.Editor}.
 */
@NullMarked
package dev.satchel.edit;

import org.jspecify.annotations.NullMarked;
