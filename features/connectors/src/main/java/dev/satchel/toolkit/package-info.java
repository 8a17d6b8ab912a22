/**
 * What Satchel knows of agents' own files: which there are, what of them may travel, and what in them is code.
 *
 * <p>A {@link dev.satchel.toolkit.View} shows a file on this device and its copy in the store in one <em>common
 * form</em>, without credentials, per-device values, Satchel's own entries or this device's home path. Links compare
 * and merge only that form, and the view writes the result back around what it had hidden. So what is hidden can
 * neither leave nor be overwritten.
 *
 * <p>Nothing here touches a disk but {@link dev.satchel.toolkit.Overrides}.
 */
@NullMarked
package dev.satchel.toolkit;

import org.jspecify.annotations.NullMarked;
