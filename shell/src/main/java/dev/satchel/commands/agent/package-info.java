/**
 * The doors for agents. A hook must never stop or delay its agent: it answers within its deadline, in the agent's
 * format, and exits 0 whatever happened.
 *
 * <p>Hooks also run side by side in the resident process. So they take variables from the call alone, and what they
 * must know of a session lies in its {@code SessionLog}.
 */
@NullMarked
package dev.satchel.commands.agent;

import org.jspecify.annotations.NullMarked;
