package dev.satchel.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.satchel.base.Json;
import dev.satchel.command.Call;
import io.modelcontextprotocol.json.McpJsonMapper;
import io.modelcontextprotocol.json.TypeRef;
import io.modelcontextprotocol.spec.McpSchema;
import io.modelcontextprotocol.spec.McpSchema.ErrorCodes;
import io.modelcontextprotocol.spec.McpSchema.JSONRPCMessage;
import io.modelcontextprotocol.spec.McpServerSession;
import io.modelcontextprotocol.spec.McpServerTransport;
import io.modelcontextprotocol.spec.McpServerTransportProvider;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/**
 * One message a line, each answered before the next is read. The SDK's own transport ends the session at the first
 * bad line, and does not say when the calls that came before the end of input are done.
 */
final class Stdio implements McpServerTransportProvider, McpServerTransport {
    /** Room for the largest memory, escaped. */
    private static final int LONGEST_MESSAGE_BYTES = 32 << 20;

    private final Call call;
    private final McpJsonMapper json;
    private @Nullable McpServerSession session;

    Stdio(Call call, McpJsonMapper json) {
        this.call = call;
        this.json = json;
    }

    /** Returns when the client has closed either stream. */
    void serve(InputStream stream) throws IOException {
        // From here on not even --json adds to standard output.
        call.reply().verbatim(new byte[0]);
        InputStream input = new BufferedInputStream(stream);
        for (int next = 0; next >= 0 && call.console().flush(); ) {
            ByteArrayOutputStream line = new ByteArrayOutputStream();
            for (next = input.read(); next >= 0 && next != '\n'; next = input.read()) {
                if (line.size() <= LONGEST_MESSAGE_BYTES) {
                    line.write(next);
                }
            }
            if (line.size() > LONGEST_MESSAGE_BYTES) {
                refuse(ErrorCodes.INVALID_REQUEST, "The message is over the limit of 32 MB.");
            } else {
                receive(line.toString(UTF_8).replaceFirst("^\uFEFF", ""));
            }
        }
    }

    private void receive(String line) {
        if (line.isBlank()) {
            return;
        }
        JSONRPCMessage message;
        try {
            message = McpSchema.deserializeJsonRpcMessage(json, line);
        } catch (IOException | RuntimeException e) {
            // The parser's own words would quote the line, which may hold a secret.
            refuse(ErrorCodes.PARSE_ERROR, "Each line must be one JSON-RPC message.");
            return;
        }
        // Not block(): a request that comes before `initialized` waits for a line that is yet to be read.
        var unused = requireNonNull(session)
                .handle(message)
                .subscribe(null, failure -> call.warn("A message was passed over: " + failure.getMessage()));
    }

    private void refuse(int code, String message) {
        Map<String, Object> error = Json.object("code", code, "message", message);
        send(Json.line(Json.object("jsonrpc", McpSchema.JSONRPC_VERSION, "id", null, "error", error)));
    }

    private void send(String line) {
        call.reply().verbatim((line + "\n").getBytes(UTF_8));
    }

    @Override
    public Mono<Void> sendMessage(JSONRPCMessage message) {
        return Mono.fromCallable(() -> json.writeValueAsString(message))
                .doOnNext(this::send)
                .then();
    }

    @Override
    public <T> T unmarshalFrom(Object data, TypeRef<T> type) {
        return json.convertValue(data, type);
    }

    @Override
    public void setSessionFactory(McpServerSession.Factory factory) {
        session = factory.create(this);
    }

    @Override
    public Mono<Void> notifyClients(String method, Object parameters) {
        return requireNonNull(session).sendNotification(method, parameters);
    }

    @Override
    public List<String> protocolVersions() {
        return McpServerTransportProvider.super.protocolVersions();
    }

    /** The streams are the process's, so there is nothing to release. */
    @Override
    public Mono<Void> closeGracefully() {
        return Mono.empty();
    }

    @Override
    public void close() {
        McpServerTransportProvider.super.close();
    }
}
