/**
 * Files that leave a store other than by sync: {@link dev.satchel.transfer.Copy} to another store, {@link
 * dev.satchel.transfer.Export} as JSON, and {@link dev.satchel.transfer.Backups} as tar.gz.
 *
 * <p>All three read the store through {@code Capture}, which asks the gate about each file and never writes. Whatever
 * comes back in, a copy's changes or a restored backup, is a plan like any other: shown, journalled and undone.
 */
@NullMarked
package dev.satchel.transfer;

import org.jspecify.annotations.NullMarked;
