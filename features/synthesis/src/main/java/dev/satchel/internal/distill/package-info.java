/** Takes back what {@code distill} wrote about a memory that has since been forgotten or encrypted. */
@NullMarked
package dev.satchel.internal.distill;

import org.jspecify.annotations.NullMarked;
