/**
 * The one way to do each of these with the operating system. Not public API.
 *
 * <ul>
 *   <li>{@link StagedFile} replaces a file atomically.
 *   <li>{@link Subprocess} runs another program, and {@link Http} sends a request. Both wait under a {@link Deadline},
 *       so that neither can hang a command and the user can cancel.
 *   <li>{@link FolderWatch} reports changes in a tree of folders.
 * </ul>
 *
 * <p>They know nothing of stores, and leave the wording of a failure to their callers.
 */
@NullMarked
package dev.satchel.internal.io;

import org.jspecify.annotations.NullMarked;
