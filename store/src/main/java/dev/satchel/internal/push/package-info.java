/**
 * What to do when another device pushed first. Not public API. Satchel never pushes by force: it fetches, makes its
 * commit again on the new tip, and pushes again for as long as {@link PushRetry} allows.
 */
@NullMarked
package dev.satchel.internal.push;

import org.jspecify.annotations.NullMarked;
