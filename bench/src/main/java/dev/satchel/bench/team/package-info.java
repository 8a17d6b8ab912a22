/** The team merge at full size, against a tenth of it. */
@NullMarked
package dev.satchel.bench.team;

import org.jspecify.annotations.NullMarked;
