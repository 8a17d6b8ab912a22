/**
 * The doors for agents. A hook must never stop or delay its agent: it answers within its deadline, in the agent's
 * format, and exits 0 whatever happened.
 */
@NullMarked
package dev.satchel.commands.agent;

import org.jspecify.annotations.NullMarked;
