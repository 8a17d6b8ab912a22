/**
 * The JSON API under {@code /api/}. It knows no web server, and leaves the token to the one in front of it.
 *
 * <p>{@code Routes} lists all of it. Most routes are a command run with {@code --json} in this process. The others are
 * an {@code Endpoint}, for what the command line has no use for, such as a page of a list. An endpoint runs as a command
 * does, so both kinds mask secrets, word their errors and change files in the same way.
 */
@NullMarked
package dev.satchel.dashboard.api;

import org.jspecify.annotations.NullMarked;
