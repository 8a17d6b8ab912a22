/**
 * What a team's contributions show, by counting alone.
 *
 * <p>A member has a profile only after they, or the team as a whole, have opted in. Each measure stands beside the mean
 * of those profiles. Nothing sums the measures up or orders people by them: members are listed by name.
 */
@NullMarked
package dev.satchel.team.insights;

import org.jspecify.annotations.NullMarked;
