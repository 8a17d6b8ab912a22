/**
 * Run by the build, and left out of the jar: makes {@code satchel-VERSION.tar.gz} and the zip.
 *
 * <p>{@link dev.satchel.packaging.Packager} says what a package holds. Nearly all of it is jars, which are compressed
 * already, so they are only stored and the whole takes about a second.
 */
@NullMarked
package dev.satchel.packaging;

import org.jspecify.annotations.NullMarked;
