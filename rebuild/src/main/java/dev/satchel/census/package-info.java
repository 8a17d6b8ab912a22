/**
 * A store in figures: what it holds ({@link dev.satchel.census.Census}), how that grew ({@link
 * dev.satchel.census.Growth}) and when each device was last heard of ({@link dev.satchel.census.Sighting}).
 *
 * <p>All of it is worked out from the files and the history when asked for, and nothing is written.
 */
@NullMarked
package dev.satchel.census;

import org.jspecify.annotations.NullMarked;
