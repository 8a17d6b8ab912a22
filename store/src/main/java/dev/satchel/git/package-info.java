/**
 * Git, as far as Satchel needs it. JGit reads and writes objects, refs and the index; the user's own {@code git}
 * program does the fetching and pushing, so ssh config, credential helpers, proxies and {@code insteadOf} behave
 * exactly as they do for the user.
 *
 * <p>Nothing here touches the work tree. Trees may come from a remote, so they are read as data: any path and any mode
 * can stand in one, and editing a tree keeps entries that could never be checked out.
 *
 * <p>A {@link dev.satchel.git.Repo} belongs to one thread at a time.
 */
@NullMarked
package dev.satchel.git;

import org.jspecify.annotations.NullMarked;
