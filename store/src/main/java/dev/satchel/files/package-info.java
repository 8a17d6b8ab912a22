/**
 * The file system, used carefully: paths relative to a folder, listings that never follow a link, and private,
 * atomic writes.
 *
 * <p>A path in a store is a {@code String}, relative and with {@code /}. {@link dev.satchel.files.Folder} is the only
 * thing that turns one into a real path, and refuses any that would lead outside.
 */
@NullMarked
package dev.satchel.files;

import org.jspecify.annotations.NullMarked;
