package dev.satchel.mcp;

import static java.util.Objects.requireNonNullElse;

import dev.satchel.agents.Agent;
import dev.satchel.base.SatchelException;
import dev.satchel.command.Call;
import dev.satchel.command.Failures;
import dev.satchel.command.Version;
import dev.satchel.internal.handlers.Calls;
import dev.satchel.internal.operations.Brief;
import dev.satchel.internal.operations.ServerBriefing;
import dev.satchel.resident.Build;
import dev.satchel.store.Store;
import dev.satchel.store.Stores;
import io.modelcontextprotocol.json.McpJsonMapper;
import io.modelcontextprotocol.json.jackson3.JacksonMcpJsonMapperSupplier;
import io.modelcontextprotocol.server.McpServer;
import io.modelcontextprotocol.server.McpServerFeatures.SyncResourceSpecification;
import io.modelcontextprotocol.server.McpServerFeatures.SyncToolSpecification;
import io.modelcontextprotocol.spec.McpError;
import io.modelcontextprotocol.spec.McpSchema;
import io.modelcontextprotocol.spec.McpSchema.CallToolResult;
import io.modelcontextprotocol.spec.McpSchema.ReadResourceResult;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives the tools and the briefing to the SDK, keeps them to one store, and turns each failure into an answer. */
final class Server {
    private static final String BRIEFING = "satchel://briefing";
    private static final String MARKDOWN = "text/markdown";
    private static final int LONGEST_AGENT = 40;
    private static final String INSTRUCTIONS = """
            Satchel is the user's long-term memory, shared by all their agents and machines. `search` finds what they \
            said or decided before, and `remember` keeps what will matter in later sessions.""";
    private static final String WHERE_THE_BRIEFING_IS = """
            The resource satchel://briefing has their core memories, their notes and a list of the rest; it is worth reading at \
            the start of a session that has no Satchel briefing yet.""";

    private final Call call;
    private final String agent;
    private final SyncAfterWrites sync;
    private final Build build = Build.running();
    private @Nullable Path root;

    private Server(Call call, String agent, SyncAfterWrites sync) {
        this.call = call;
        this.agent = agent;
        this.sync = sync;
    }

    /** {@code agent} is empty if the client is to name itself. */
    static void run(Call call, InputStream input, String agent) throws IOException {
        try (SearchTool search = new SearchTool();
                SyncAfterWrites sync = new SyncAfterWrites(call)) {
            new Server(call, agent, sync).serve(input, search);
        }
    }

    private void serve(InputStream input, SearchTool search) throws IOException {
        // Beside `connect`, the plugin's server would list every tool a second time.
        boolean spare =
                call.environment().get("SATCHEL_PLUGIN").isPresent() && Agent.CLAUDE.hasServer(call.environment());
        String instructions = INSTRUCTIONS + " " + WHERE_THE_BRIEFING_IS;
        try (Store unused = open()) {
            if (agent.equals(Agent.GEMINI.id())) {
                instructions = INSTRUCTIONS + "\n\n" + ServerBriefing.give(Calls.context(call));
            }
        } catch (IOException | RuntimeException e) {
            // A server that exits shows the user only "failed"; one that answers can say what to do.
            call.warn(explain(e));
        }
        McpJsonMapper json = new JacksonMcpJsonMapperSupplier().get();
        Stdio stdio = new Stdio(call, json);
        List<Tool> tools = List.of(
                search, new ReadTool(), new RememberTool(), new UpdateTool(), new ArchiveTool(), new NoteTool());
        var server = McpServer.sync(stdio)
                .serverInfo("satchel", Version.current())
                .jsonMapper(json)
                .jsonSchemaValidator(new ArgumentCheck())
                .immediateExecution(true);
        if (!spare) {
            server.instructions(instructions)
                    .capabilities(McpSchema.ServerCapabilities.builder()
                            .tools(false)
                            .resources(false, false)
                            .build())
                    .tools(tools.stream().map(this::offer).toList())
                    .resources(new SyncResourceSpecification(
                            McpSchema.Resource.builder(BRIEFING, "briefing")
                                    .description(
                                            "The user's core memories and notes, and a list of their other memories.")
                                    .mimeType(MARKDOWN)
                                    .build(),
                            (exchange, request) -> brief()));
        }
        server.build();
        stdio.serve(input);
    }

    /** The first store that is chosen stays the choice, whatever becomes the default later. */
    private Store open() throws IOException {
        Stores stores = call.stores();
        if (root == null) {
            root = stores.choose(call.storeOption())
                    .map(choice -> choice.entry().root())
                    .orElse(null);
        }
        return call.adopt(stores.open(root == null ? call.storeOption() : root.toString()));
    }

    private SyncToolSpecification offer(Tool tool) {
        Tool.Manual manual = tool.manual();
        Map<String, Object> schema = Parameter.schemaOf(manual.parameters());
        return new SyncToolSpecification(
                McpSchema.Tool.builder(manual.name(), schema)
                        .description(manual.description())
                        .annotations(McpSchema.ToolAnnotations.builder()
                                .readOnlyHint(manual.effect() == Tool.Effect.READS)
                                .destructiveHint(manual.effect() == Tool.Effect.CHANGES)
                                .openWorldHint(false)
                                .build())
                        .build(),
                (exchange, request) -> answer(
                        tool,
                        ArgumentCheck.decoded(schema, requireNonNullElse(request.arguments(), Map.of())),
                        exchange.getClientInfo()));
    }

    private CallToolResult answer(Tool tool, Map<String, Object> arguments, McpSchema.@Nullable Implementation client) {
        CallToolResult.Builder result = CallToolResult.builder();
        try (Store store = open()) {
            result.addTextContent(tool.run(new ToolInvocation(call, store, arguments, agentName(client))));
            if (tool.manual().effect() != Tool.Effect.READS) {
                sync.after(Calls.context(call));
            }
        } catch (IOException | RuntimeException | LinkageError | VirtualMachineError e) {
            result.addTextContent(explain(e)).isError(true);
        }
        return result.build();
    }

    /** An agent with no start hook gets its news this way, so it syncs first, as the hook does. */
    private ReadResourceResult brief() {
        try (Store unused = open()) {
            String text = Brief.atSessionStart(Calls.context(call), Brief.UNCAPPED, Duration.ZERO, null, "")
                    .text();
            return ReadResourceResult.builder(List.of(McpSchema.TextResourceContents.builder(BRIEFING, text)
                            .mimeType(MARKDOWN)
                            .build()))
                    .build();
        } catch (IOException | RuntimeException | LinkageError | VirtualMachineError e) {
            throw McpError.builder(McpSchema.ErrorCodes.INTERNAL_ERROR)
                    .message(explain(e))
                    .build();
        }
    }

    /** The name goes into commit subjects, and the client may send anything. It is masked before it is cut. */
    private String agentName(McpSchema.@Nullable Implementation client) {
        String given = agent.isBlank() && client != null ? requireNonNullElse(client.name(), "") : agent;
        String word = call.console().mask(given).replaceAll("[^A-Za-z0-9._]+", "-");
        word = word.substring(0, Math.min(word.length(), LONGEST_AGENT)).replaceAll("^-|-$", "");
        return word.isEmpty() ? "mcp" : word;
    }

    private String explain(Throwable cause) {
        if (cause instanceof LinkageError && !build.isCurrent()) {
            return "Satchel was rebuilt while this server ran. Nothing was lost; the user has to restart the server.";
        }
        SatchelException failure = Failures.explain(cause, call.environment());
        return Pages.cut(call.console()
                .mask(failure.getMessage().replace("--since", "`since`") + " " + ToolHints.of(failure.hint())));
    }
}
