package dev.satchel.clients;

import static dev.satchel.base.Json.object;

import dev.satchel.base.Json;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** A {@link Turn.Call} or a {@link Turn.Say} as each model API sends it. */
final class Wire {
    private Wire() {}

    static String anthropic(Turn turn) {
        Map<String, Object> block = turn instanceof Turn.Call call
                ? object("type", "tool_use", "id", id("toolu"), "name", call.name(), "input", object())
                : object("type", "text", "text", "");
        Map<String, Object> delta = turn instanceof Turn.Call call
                ? object("type", "input_json_delta", "partial_json", Json.line(call.arguments()))
                : object("type", "text_delta", "text", text(turn));
        Map<String, Object> usage = object("input_tokens", 100, "output_tokens", 10);
        Map<String, Object> message = object("id", id("msg"), "type", "message", "role", "assistant");
        message.putAll(object("model", "scripted", "content", List.of(), "usage", usage));
        Map<String, Object> end = object("stop_reason", turn instanceof Turn.Call ? "tool_use" : "end_turn");
        return event("message_start", "message", message)
                + event("content_block_start", "index", 0, "content_block", block)
                + event("content_block_delta", "index", 0, "delta", delta)
                + event("content_block_stop", "index", 0)
                + event("message_delta", "delta", end, "usage", usage)
                + event("message_stop");
    }

    /** Codex's {@code exec} takes a script. A name with a dot has a namespace. */
    static String responses(Turn turn, int tokens) {
        Map<String, Object> item;
        if (turn instanceof Turn.Call call && call.name().equals("exec")) {
            item = object("type", "custom_tool_call", "call_id", id("call"), "name", "exec");
            item.putAll(call.arguments());
        } else if (turn instanceof Turn.Call call) {
            String[] name = call.name().split("\\.", 2);
            item = object("type", "function_call", "call_id", id("call"), "namespace", name[0], "name", name[1]);
            item.put("arguments", Json.line(call.arguments()));
        } else {
            Object content = List.of(object("type", "output_text", "text", text(turn)));
            item = object("type", "message", "id", id("msg"), "role", "assistant", "content", content);
        }
        Map<String, Object> usage = object("input_tokens", tokens, "output_tokens", 10, "total_tokens", tokens + 10);
        String response = id("resp");
        return event("response.created", "response", object("id", response))
                + event("response.output_item.added", "output_index", 0, "item", item)
                + event("response.output_item.done", "output_index", 0, "item", item)
                + event("response.completed", "response", object("id", response, "usage", usage));
    }

    static Map<String, Object> gemini(Turn turn, int tokens) {
        Map<String, Object> part = turn instanceof Turn.Call call
                ? object("functionCall", object("id", id("call"), "name", call.name(), "args", call.arguments()))
                : object("text", text(turn));
        Object candidate = object("content", object("role", "model", "parts", List.of(part)), "finishReason", "STOP");
        Object usage = object("promptTokenCount", tokens, "candidatesTokenCount", 10, "totalTokenCount", tokens + 10);
        return object("candidates", List.of(candidate), "usageMetadata", usage, "totalTokens", 100);
    }

    static String chatCompletions(Turn turn, int tokens) {
        Map<String, Object> delta = object("role", "assistant");
        if (turn instanceof Turn.Call call) {
            Object function = object("name", call.name(), "arguments", Json.line(call.arguments()));
            delta.put(
                    "tool_calls",
                    List.of(object("index", 0, "id", id("call"), "type", "function", "function", function)));
        } else {
            delta.put("content", text(turn));
        }
        return chunk(delta, null, tokens) + chunk(object(), turn instanceof Turn.Call ? "tool_calls" : "stop", tokens)
                + "data: [DONE]\n\n";
    }

    static String data(Map<String, Object> fields) {
        return "data: " + Json.line(fields) + "\n\n";
    }

    private static String chunk(Object delta, String finish, int tokens) {
        Object usage = object("prompt_tokens", tokens, "completion_tokens", 10, "total_tokens", tokens + 10);
        Object choices = List.of(object("index", 0, "delta", delta, "finish_reason", finish));
        return data(object("id", "chat", "object", "chat.completion.chunk", "choices", choices, "usage", usage));
    }

    private static String event(String type, Object... keysAndValues) {
        Map<String, Object> fields = object("type", type);
        fields.putAll(object(keysAndValues));
        return "event: " + type + "\n" + data(fields);
    }

    private static String text(Turn turn) {
        return ((Turn.Say) turn).text();
    }

    /** Unique across resumes too. */
    private static String id(String kind) {
        return kind + "_" + UUID.randomUUID().toString().replace("-", "");
    }
}
