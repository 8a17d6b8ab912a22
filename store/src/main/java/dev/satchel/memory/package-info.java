/**
 * What a memory is: a markdown file whose folder is its {@link dev.satchel.memory.Tier}.
 *
 * <p>The files are the truth and anyone may write them, so {@link dev.satchel.memory.Memory#parse} accepts any bytes,
 * and {@link dev.satchel.memory.Memories} reads the disk each time it is asked. Nothing here writes.
 */
@NullMarked
package dev.satchel.memory;

import org.jspecify.annotations.NullMarked;
