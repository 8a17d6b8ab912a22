/** How long one merge of large files takes in a new JVM. {@code docs/merge.md} has the command and the figures. */
@NullMarked
package dev.satchel.bench.merge;

import org.jspecify.annotations.NullMarked;
