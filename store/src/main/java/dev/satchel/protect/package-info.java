/**
 * What people do about secrets: scan for them, redact or allow them, encrypt a folder, carry its key, and hold plain
 * {@code git push} to the gate. The decisions are {@link dev.satchel.gate}'s and {@link dev.satchel.filter}'s; these are
 * the operations on top.
 */
@NullMarked
package dev.satchel.protect;

import org.jspecify.annotations.NullMarked;
