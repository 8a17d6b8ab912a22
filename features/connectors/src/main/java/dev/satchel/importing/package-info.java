/**
 * Imports from other tools. {@link dev.satchel.importing.Import} tells which {@link dev.satchel.importing.Format} a
 * path has. That format's reader asks an {@code ImportSource} for files, the only class that opens the source,
 * and never to write. {@code ImportPlanner} then makes one plan of the items.
 *
 * <p>A second run adds nothing because each item has a key in the store's {@link dev.satchel.history.ImportLog}, which
 * also carries its date. To add a format, write a reader and give it a line in {@code Format}.
 */
@NullMarked
package dev.satchel.importing;

import org.jspecify.annotations.NullMarked;
