/**
 * What a command and a route of the dashboard have in common. Each of the two reads its own kind of input, and passes
 * typed values to a handler here. The handler calls an operation, and puts the result into the call's reply, as
 * sentences and as JSON fields. So the two cannot answer differently.
 *
 * <p>A command that has no route does the same in its own class.
 */
@NullMarked
package dev.satchel.internal.handlers;

import org.jspecify.annotations.NullMarked;
