/**
 * Text as people really save it. {@link dev.satchel.text.Text} is the one place where bytes become characters, so a
 * byte-order mark, UTF-16 or a legacy code page gives the same result everywhere, and a rewrite goes back in the
 * encoding it came in. {@link dev.satchel.text.Frontmatter} reads the loose YAML that agents write.
 *
 * <p>Everything here is pure and thread-safe.
 */
@NullMarked
package dev.satchel.text;

import org.jspecify.annotations.NullMarked;
