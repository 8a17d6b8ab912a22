/**
 * The format of a team repository, and reading it.
 *
 * <p>A member sends a {@link dev.satchel.team.Contribution} to their own folder. The merge turns contributions into
 * {@link dev.satchel.team.TeamMemory} files. A contribution is known by its member and its id, and both come from its
 * path, so its text cannot claim another's.
 *
 * <p>All that is read here is untrusted: only plain files of a bounded size are opened, only known fields are taken, and
 * every name that ends up in a path is a {@linkplain dev.satchel.team.TeamLayout#slug slug}.
 */
@NullMarked
package dev.satchel.team;

import org.jspecify.annotations.NullMarked;
