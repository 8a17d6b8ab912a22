/** Commands of the secret gate and of encryption, with the two that git itself calls. */
@NullMarked
package dev.satchel.commands.protect;

import org.jspecify.annotations.NullMarked;
