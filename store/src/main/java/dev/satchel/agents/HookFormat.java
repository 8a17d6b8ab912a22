package dev.satchel.agents;

import static dev.satchel.agents.HookEvent.COMPACT;
import static dev.satchel.agents.HookEvent.PERMISSION;
import static dev.satchel.agents.HookEvent.PROMPT;
import static dev.satchel.agents.HookEvent.REBRIEF;
import static dev.satchel.agents.HookEvent.SESSION_END;
import static dev.satchel.agents.HookEvent.SESSION_START;
import static dev.satchel.agents.HookEvent.SUBAGENT_START;
import static dev.satchel.agents.HookEvent.TOOL_USE;

import dev.satchel.base.Json;
import dev.satchel.internal.agents.KnownAgent;
import dev.satchel.text.Words;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * How one agent's hooks are installed and answered.
 *
 * @param events the agent's names for the events whose answer it can use
 * @param tools matches its tools that read or write files; empty where all tools fire the hook
 * @param cap for the context in one answer
 */
public record HookFormat(Shape shape, Map<HookEvent, String> events, String tools, Cap cap) {
    private static final String NESTED = "hookSpecificOutput";

    /** The layout of the settings and of an answer. */
    public enum Shape {
        CLAUDE(true, "additionalContext", "timeout", 1),
        GEMINI(true, "additionalContext", "timeout", 1000),
        CURSOR(false, "additional_context", "timeout", 1),
        COPILOT(false, "additionalContext", "timeoutSec", 1),
        /** A script calls the hooks, and no settings name them. */
        OPENCODE(false, "additionalContext", "", 1);

        /** Whether entries stand in groups and the context in an object. The flat shapes have a version instead. */
        private final boolean nested;

        private final String contextKey;
        private final String timeoutKey;
        private final int unitsPerSecond;

        Shape(boolean nested, String contextKey, String timeoutKey, int unitsPerSecond) {
            this.nested = nested;
            this.contextKey = contextKey;
            this.timeoutKey = timeoutKey;
            this.unitsPerSecond = unitsPerSecond;
        }
    }

    static HookFormat of(KnownAgent.Hooks hooks) {
        Map<HookEvent, String> events = switch (hooks.shape()) {
            case CLAUDE ->
                Map.of(
                        SESSION_START,
                        "SessionStart",
                        PROMPT,
                        "UserPromptSubmit",
                        TOOL_USE,
                        "PostToolUse",
                        SESSION_END,
                        "SessionEnd",
                        SUBAGENT_START,
                        "SubagentStart");
            case GEMINI ->
                Map.of(
                        SESSION_START,
                        "SessionStart",
                        PROMPT,
                        "BeforeAgent",
                        TOOL_USE,
                        "AfterTool",
                        SESSION_END,
                        "SessionEnd");
            // It is not known to take context from a prompt's or a subagent's hook.
            case CURSOR -> Map.of(SESSION_START, "sessionStart", TOOL_USE, "postToolUse", SESSION_END, "sessionEnd");
            case COPILOT ->
                Map.of(
                        SESSION_START,
                        "sessionStart",
                        PROMPT,
                        "userPromptSubmitted",
                        TOOL_USE,
                        "postToolUse",
                        SESSION_END,
                        "sessionEnd",
                        SUBAGENT_START,
                        "subagentStart",
                        COMPACT,
                        "preCompact",
                        REBRIEF,
                        "userPromptSubmitted",
                        PERMISSION,
                        "permissionRequest");
            case OPENCODE ->
                Map.of(
                        SESSION_START,
                        "experimental.chat.system.transform",
                        PROMPT,
                        "chat.message",
                        TOOL_USE,
                        "tool.execute.after",
                        SESSION_END,
                        "session.idle",
                        SUBAGENT_START,
                        "experimental.chat.system.transform");
        };
        Cap cap = new Cap(hooks.cap(), hooks.unit() == KnownAgent.Unit.BYTES);
        return new HookFormat(Shape.valueOf(hooks.shape().name()), events, hooks.tools(), cap);
    }

    /** An answer with context for the model, and a message for the user where the agent shows one. Either may be empty. */
    public Map<String, Object> answer(HookEvent event, String context, String message) {
        Map<String, Object> answer = Json.object();
        if (!events.containsKey(event)) {
            return answer;
        }
        if (shape.nested && !context.isEmpty()) {
            answer.put(NESTED, Json.object("hookEventName", name(event), shape.contextKey, context));
        } else if (!context.isEmpty()) {
            answer.put(shape.contextKey, context);
        }
        if (shape.nested && !message.isEmpty()) {
            answer.put("systemMessage", Words.shorten(message, cap.most()));
        }
        return answer;
    }

    /** Whether a resumed session still has what the start hook said before. Others drop that for the new answer. */
    public boolean keepsContextOnResume() {
        return shape.nested;
    }

    /** Whether the model gets the angle brackets in an answer as HTML entities. */
    public boolean escapesAngleBrackets() {
        return shape == Shape.GEMINI;
    }

    /** What the model would get from an answer. */
    public String contextOf(Map<String, Object> answer) {
        return Json.asString((shape.nested ? Json.asObject(answer.get(NESTED)) : answer).get(shape.contextKey));
    }

    String name(HookEvent event) {
        return Objects.requireNonNull(events.get(event));
    }

    boolean isVersioned() {
        return !shape.nested;
    }

    /** What goes into the event's list in the settings. */
    Map<String, Object> entry(HookEvent event, String command) {
        Map<String, Object> hook = shape == Shape.CURSOR ? Json.object() : Json.object("type", "command");
        hook.put("command", command);
        hook.put(shape.timeoutKey, event.timeoutSeconds() * shape.unitsPerSecond);
        String matcher = event == TOOL_USE ? tools : event == PERMISSION ? "satchel/.*" : "";
        Map<String, Object> entry = matcher.isEmpty() ? Json.object() : Json.object("matcher", matcher);
        entry.putAll(shape.nested ? Json.object("hooks", List.of(hook)) : hook);
        return entry;
    }
}
