/** How fast the secret scanner is once warm. {@code docs/secret-rules.md} has the command and the figures. */
@NullMarked
package dev.satchel.bench.secrets;

import org.jspecify.annotations.NullMarked;
