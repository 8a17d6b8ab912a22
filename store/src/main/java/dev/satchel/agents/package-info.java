/**
 * Connects agents by editing their settings. Those files belong to the user and to other tools, so an edit is a plan
 * that touches only Satchel's entries, and keeps comments and layout.
 *
 * <p>An {@link dev.satchel.agents.Agent} lists its {@link dev.satchel.agents.Part}s: hooks, the MCP server, a block in
 * an instruction file. Each part adds itself to a file's text and removes itself again. The {@link
 * dev.satchel.agents.Connector} turns that into a plan, and tries the removal at once: where it would not give back
 * the same bytes, it keeps them in the {@link dev.satchel.agents.Receipts}.
 */
@NullMarked
package dev.satchel.agents;

import org.jspecify.annotations.NullMarked;
