/**
 * The one description of each agent, as plain data that every layer can read. It is no part of the public API.
 *
 * <p>To add an agent, describe it in {@link dev.satchel.internal.agents.KnownAgent}, and give it a constant of the same
 * name in the public enum {@code Agent}. For a new kind of knowledge, such as where transcripts lie, add a {@code Fact}.
 */
@NullMarked
package dev.satchel.internal.agents;

import org.jspecify.annotations.NullMarked;
