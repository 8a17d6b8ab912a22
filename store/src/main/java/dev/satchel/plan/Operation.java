package dev.satchel.plan;

import dev.satchel.base.Json;
import java.time.Instant;
import java.util.Map;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/**
 * One entry of the journal. A command's changes are kept beside it; a sync's are the difference of two commits.
 *
 * @param id counts up on this device
 * @param undoes the id of the operation that this one took back, or 0
 */
public record Operation(
        int id,
        Instant time,
        Kind kind,
        String summary,
        int undoes,
        @Nullable ObjectId from,
        @Nullable ObjectId to) {

    public enum Kind {
        /** A command's plan for the store. */
        COMMAND,
        /** A command's plan for files outside the store, by absolute path. */
        OUTSIDE,
        /** Edits made here with other programs, as a sync committed them. */
        EDITS,
        /** Other devices' work. */
        RECEIVED
    }

    Map<String, Object> toJson() {
        return Json.object(
                "time", time,
                "kind", kind,
                "summary", summary,
                "undoes", undoes,
                "from", from == null ? null : from.name(),
                "to", to == null ? null : to.name());
    }

    static Operation fromJson(int id, Map<String, Object> json) {
        return new Operation(
                id,
                Instant.parse(Json.asString(json.get("time"))),
                Kind.valueOf(Json.asString(json.get("kind"))),
                Json.asString(json.get("summary")),
                Integer.parseInt(Json.asString(json.get("undoes"))),
                commit(json.get("from")),
                commit(json.get("to")));
    }

    private static @Nullable ObjectId commit(@Nullable Object name) {
        return name == null ? null : ObjectId.fromString(name.toString());
    }
}
