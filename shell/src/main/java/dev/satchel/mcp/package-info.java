/**
 * The MCP door: six tools and the briefing, on standard input and output.
 *
 * <p>{@link dev.satchel.mcp.McpCommand} is all that other commands load. {@code Server} gives the tools to the SDK,
 * and {@code Stdio} feeds it one message at a time on the command's own thread. Calls thus take effect in the order
 * sent, and the tools need no locks beyond the store's. Each call is a {@code ToolInvocation}: the store opened afresh, so that
 * it sees the files, rules and settings as they are now.
 *
 * <p>The agent sees only masked text, so it must not be able to overwrite, uncover or guess what a mask hides.
 * {@link dev.satchel.internal.operations.MaskedText} holds that.
 */
@NullMarked
package dev.satchel.mcp;

import org.jspecify.annotations.NullMarked;
