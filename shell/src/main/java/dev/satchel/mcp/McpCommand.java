package dev.satchel.mcp;

import dev.satchel.base.SatchelException;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import java.io.IOException;
import java.io.InputStream;

/** {@code mcp}: serves an agent until it closes standard input. Every command loads this, so it names no SDK class. */
public final class McpCommand implements Action {
    private static final Option AGENT =
            new Option("agent", "AGENT", Values.AGENT, "The name that `log` shows; the client's own unless told");

    @Override
    public Spec spec() {
        return new Spec("mcp", "Serve the memory to an agent over MCP; `connect` installs the call")
                .answers("the protocol")
                .with(AGENT)
                .explained("It speaks on standard input and output, and keeps to the store that it starts with.")
                .like("--agent codex");
    }

    @Override
    public void run(Call call) throws IOException {
        InputStream input = call.pipedInput()
                .orElseThrow(() -> SatchelException.usage(
                        "`mcp` talks to an agent on standard input, so the agent has to start it.",
                        "`satchel connect` sets that up."));
        Server.run(call, input, call.value(AGENT).orElse(""));
    }
}
