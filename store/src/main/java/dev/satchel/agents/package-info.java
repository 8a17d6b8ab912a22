/**
 * Agents' own settings. Those files belong to the user and to other tools, so an edit is a plan that touches only
 * Satchel's entries, and keeps comments and layout.
 */
@NullMarked
package dev.satchel.agents;

import org.jspecify.annotations.NullMarked;
