/** Three-way merge of one file, as a pure function. */
@NullMarked
package dev.satchel.merge;

import org.jspecify.annotations.NullMarked;
