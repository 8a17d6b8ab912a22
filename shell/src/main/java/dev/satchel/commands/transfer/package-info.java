/** {@code copy}, {@code export} and {@code backup}: the doors onto {@link dev.satchel.transfer}. */
@NullMarked
package dev.satchel.commands.transfer;

import org.jspecify.annotations.NullMarked;
