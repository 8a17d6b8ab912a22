/**
 * What every other package speaks: the one expected error, progress and cancellation, and JSON.
 *
 * <p>Operations never print. They return records, or throw a {@link dev.satchel.base.SatchelException} whose kind a
 * door turns into an exit code. Long work reports to a {@link dev.satchel.base.Progress}, which is also where it
 * learns that it was cancelled.
 */
@NullMarked
package dev.satchel.base;

import org.jspecify.annotations.NullMarked;
