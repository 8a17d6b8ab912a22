package dev.satchel.conversations;

import dev.satchel.base.Json;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The lines of a transcript that have a {@code uuid}, each under the parent that it names. */
final class MessageTree {
    /** What the client writes as the user's words when the user runs a command such as {@code /exit}. */
    private static final Pattern COMMAND = Pattern.compile("\\s*<(command-|local-command-)");

    private final Map<String, Node> nodes = new HashMap<>();

    /** A message, or something that the client attached to one. */
    static final class Node {
        final String uuid;
        final @Nullable Node parent;

        /** The last thing that the user or the agent said, up to here. It may be this node. */
        final @Nullable Node lastSaid;

        /** The user's prompt that began this turn. */
        final @Nullable Node prompt;

        /** The device that wrote it. */
        final String writer;

        private final int depth;

        private Node(String uuid, @Nullable Node parent, boolean isSaid, boolean isPrompt, String writer) {
            this.uuid = uuid;
            this.parent = parent;
            this.writer = writer;
            this.lastSaid = isSaid ? this : parent == null ? null : parent.lastSaid;
            this.prompt = isPrompt ? this : parent == null ? null : parent.prompt;
            this.depth = parent == null ? 0 : parent.depth + 1;
        }

        boolean isSaid() {
            return equals(lastSaid);
        }

        /** Whether the other is this node or one of its ancestors. */
        boolean follows(Node other) {
            Node node = this;
            while (node != null && node.depth > other.depth) {
                node = node.parent;
            }
            return other.equals(node);
        }
    }

    /**
     * What a line has to do with the tree.
     *
     * @param isNode false for a line that only names the node, as the leaf to resume from
     */
    record Reference(Node node, boolean isNode) {}

    boolean has(String uuid) {
        return nodes.containsKey(uuid);
    }

    /** Empty for bookkeeping. A node whose parent is missing, as when that was too long to read, follows {@code previous}. */
    Optional<Reference> add(LogLine line, String writer, @Nullable Node previous) {
        Map<String, Object> json = line.json();
        String uuid = Json.asString(json.get("uuid"));
        if (uuid.isEmpty() || Boolean.TRUE.equals(json.get("isSidechain"))) {
            return Optional.ofNullable(nodes.get(Json.asString(json.get("leafUuid"))))
                    .map(leaf -> new Reference(leaf, false));
        }
        Node node = nodes.computeIfAbsent(uuid, unknown -> {
            boolean isCompaction = "compact_boundary".equals(json.get("subtype"));
            String parentId = Json.asString(json.get(isCompaction ? "logicalParentUuid" : "parentUuid"));
            Node parent = parentId.isEmpty() && !isCompaction ? null : nodes.getOrDefault(parentId, previous);
            Object content = Json.asObject(json.get("message")).get("content");
            boolean byUser = "user".equals(json.get("type"))
                    && !Boolean.TRUE.equals(json.get("isMeta"))
                    && !COMMAND.matcher(Json.asString(content)).lookingAt();
            boolean isToolResult = Json.asList(content).stream()
                    .anyMatch(block -> "tool_result".equals(Json.asObject(block).get("type")));
            boolean isSaid = byUser || "assistant".equals(json.get("type"));
            return new Node(uuid, parent, isSaid, byUser && !isToolResult, writer);
        });
        return Optional.of(new Reference(node, true));
    }
}
