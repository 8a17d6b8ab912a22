/**
 * Sending chosen memories to a team.
 *
 * <p>A {@link dev.satchel.team.share.Selection} says what is meant, a {@link dev.satchel.team.share.SharePlan} what
 * would leave, and {@link dev.satchel.team.share.Sharing} sends exactly that. What has been shared is read from the
 * team's repository and not remembered here, so any of a member's devices can update or withdraw it.
 */
@NullMarked
package dev.satchel.team.share;

import org.jspecify.annotations.NullMarked;
