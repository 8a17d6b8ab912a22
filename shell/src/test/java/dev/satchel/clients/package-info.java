/**
 * Tests with the real agents, against a scripted model. They carry the tag {@code clients}, and
 * {@code mvn verify -Pclients} runs them in a network with nothing but loopback.
 *
 * <pre>{@code
 * try (Client claude = Client.of(Agent.CLAUDE, machine)) {
 *     claude.connect("--prompt");
 *     Requests sent = claude.run("Remember that.", Turn.tool("remember", "name", "tea", "text", "Green."));
 *     assertThat(sent.last()).contains("Added memory/domain/tea.md");
 * }
 * }</pre>
 *
 * A {@code Client} runs in the machine's {@code directory}. Its {@code ScriptedModel} plays the {@code Turn}s, then
 * says that it is done.
 */
@NullMarked
package dev.satchel.clients;

import org.jspecify.annotations.NullMarked;
