package dev.satchel.linked;

import dev.satchel.base.Json;
import dev.satchel.plan.Change;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;

/**
 * A file that differs between a linked folder and the store.
 *
 * @param path in the store
 * @param action what carrying it does to the side that is behind: add, edit or remove
 * @param waits why a sync leaves it
 * @param reason completes "It waits because"
 * @param version names the two files as they are now, so that an answer never counts for a later change
 * @param preview what would change on this device, or for an outgoing change in the store; without what never travels
 */
public record Difference(
        Link link,
        String path,
        Path local,
        Direction direction,
        String action,
        Wait waits,
        String reason,
        String version,
        Change preview) {
    public enum Direction {
        INCOMING,
        OUTGOING,
        BOTH
    }

    public enum Wait {
        /** Any sync carries it. */
        NOTHING,
        /** It deletes or rewrites a file outside the store; {@code --yes} is enough. */
        CONSENT,
        /** It would run something or widen permissions; only {@code apply} takes it. */
        APPROVAL,
        /** Which side is right is for a person to say, through {@code apply}. */
        CHOICE
    }

    Difference withoutPreview() {
        return new Difference(
                link, path, local, direction, action, waits, reason, version, Change.of(path, null, null));
    }

    public Map<String, Object> toJson() {
        return Json.object(
                "path", path,
                "local", local,
                "link", link.name(),
                "direction", direction.name().toLowerCase(Locale.ROOT),
                "action", action,
                "waitsFor", waits.name().toLowerCase(Locale.ROOT),
                "reason", reason,
                "version", version);
    }
}
