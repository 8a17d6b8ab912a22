/**
 * The JSON API under {@code /api/}. It knows no web server, and leaves the token to the one in front of it.
 *
 * <p>{@code Routes} lists all of it. A route reads its {@code Parameters} and calls the handler that the command of the
 * same name calls, so both answer with the same JSON. The {@code …Endpoints} classes hold what the command line has no
 * use for, such as a page of a list.
 */
@NullMarked
package dev.satchel.dashboard.api;

import org.jspecify.annotations.NullMarked;
