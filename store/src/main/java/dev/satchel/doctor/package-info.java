/**
 * Named checks of a store and this device. A check that could not run, or did not apply, says so rather than passing.
 * Each problem comes with its repair, and {@code --fix} carries out those that need no decision. None rewrites a
 * memory.
 *
 * <p>The files are the truth, so damage to anything else can be mended. Each {@code Repair} keeps what it replaces, and
 * never leaves a device with less protection than it had.
 */
@NullMarked
package dev.satchel.doctor;

import org.jspecify.annotations.NullMarked;
