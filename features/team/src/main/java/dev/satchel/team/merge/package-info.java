/**
 * The team's merge: contributions in, merged and archived memories out.
 *
 * <p>The result is a function of the folder's files and the day, and a second run changes nothing. Texts are read twice,
 * first to be summed up and then to be written, so that memory holds only one group of them at a time. Files are written
 * before any is deleted, so a merge that is killed loses nothing.
 */
@NullMarked
package dev.satchel.team.merge;

import org.jspecify.annotations.NullMarked;
