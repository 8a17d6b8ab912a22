/**
 * The one gate that everything outbound passes. {@link dev.satchel.secrets} says what looks like a secret; this package
 * decides what may leave: it adds the user's own rules and allowances, the files that never travel, and the limits.
 *
 * <p>A file that may not leave is a {@link dev.satchel.gate.Hold}. It stays on disk, untouched, while all else syncs.
 * Allowances never travel, and rules that a pull removes stay in force until approved, so nothing from a remote makes
 * the gate weaker.
 */
@NullMarked
package dev.satchel.gate;

import org.jspecify.annotations.NullMarked;
