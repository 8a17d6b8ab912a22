/**
 * Which memories are read.
 *
 * <p>Reads are counted in the store's local state, which git never sees. A sync that has something else to send takes
 * the counts along as {@code usage/<device>.json}. Reading therefore never causes a commit, and since each device
 * writes only its own file, never a conflict.
 */
@NullMarked
package dev.satchel.usage;

import org.jspecify.annotations.NullMarked;
