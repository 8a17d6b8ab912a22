/**
 * A store's side of its teams: joining, reading and writing the team's repository, and taking delivery.
 *
 * <p>Memberships live under the store's {@code .git}, so that neither a pull nor the team can name a server. The team's
 * repository is fetched there and never checked out: its files are read from commits, and reach the work tree only as
 * rewritten by {@link dev.satchel.team.member.Delivery}.
 */
@NullMarked
package dev.satchel.team.member;

import org.jspecify.annotations.NullMarked;
