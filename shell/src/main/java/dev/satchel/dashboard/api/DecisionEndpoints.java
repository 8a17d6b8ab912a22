package dev.satchel.dashboard.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
import dev.satchel.command.Call;
import dev.satchel.commands.Plans;
import dev.satchel.edit.OpenConflicts;
import dev.satchel.files.ConflictCopy;
import dev.satchel.gate.Gate;
import dev.satchel.gate.NeverSynced;
import dev.satchel.internal.handlers.JsonViews;
import dev.satchel.internal.handlers.SecretsHandler;
import dev.satchel.merge.Conflict;
import dev.satchel.merge.Conflicts;
import dev.satchel.store.Store;
import dev.satchel.text.Text;
import dev.satchel.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Decisions that hold only for what the person was shown. If that has changed since, they are refused. */
final class DecisionEndpoints {
    private static final int LONGEST_COPY = 20_000;
    private static final List<String> CHOICES = List.of("first", "second", "both");

    private DecisionEndpoints() {}

    static void conflict(Call call, Parameters given) throws IOException {
        Store store = call.store();
        OpenConflicts.Open open = OpenConflicts.named(store, given.required("path"));
        List<Map<String, Object>> places = new ArrayList<>();
        if (open.copy() != null) {
            String device = ConflictCopy.deviceOf(open.copy()).orElse("");
            Map<String, Object> file = Json.object("file", open.path(), "text", preview(call, open.path()));
            Map<String, Object> copy =
                    Json.object("file", open.copy(), "device", device, "text", preview(call, open.copy()));
            places.add(Json.object("versions", List.of(file, copy)));
        } else {
            // A secret may be known only by the words outside the conflict, so the file is masked whole.
            for (Conflict conflict : Conflicts.find(masked(call, open.path()).getBytes(UTF_8))) {
                places.add(JsonViews.conflict(conflict));
            }
        }
        call.field("path", open.path()).field("version", version(store, open)).field("places", places);
    }

    static void resolve(Call call, Parameters given) throws IOException {
        Store store = call.store();
        List<String> keep = given.all("keep");
        Plans.apply(call, () -> {
            OpenConflicts.Open open = OpenConflicts.named(store, given.required("path"));
            if (!version(store, open).equals(given.required("version"))) {
                throw changedMeanwhile(open.path());
            } else if (keep.size() != Math.max(1, open.conflicts().size()) || !CHOICES.containsAll(keep)) {
                throw SatchelException.usage(
                        "`keep` needs one choice for each place.", "Each is first, second or both.");
            } else if (open.copy() != null) {
                List<OpenConflicts.Keep> files =
                        List.of(OpenConflicts.Keep.FILE, OpenConflicts.Keep.COPY, OpenConflicts.Keep.BOTH);
                return OpenConflicts.resolveCopy(
                        store, open.path(), open.copy(), files.get(CHOICES.indexOf(keep.get(0))));
            }
            return OpenConflicts.resolve(store, open.path(), conflict -> {
                int place = open.conflicts().indexOf(conflict);
                if (place < 0) {
                    throw changedMeanwhile(open.path());
                }
                return switch (keep.get(place)) {
                    case "first" -> conflict.first().text();
                    case "second" -> conflict.second().text();
                    default -> Conflicts.both(conflict);
                };
            });
        });
    }

    static void approve(Call call, Parameters given) throws IOException {
        List<String> pending = SecretsHandler.pending(call.store());
        if (!pending.stream().map(call.console()::mask).toList().equals(given.all("approvals"))) {
            throw changedMeanwhile("What waits for approval");
        }
        SecretsHandler.approve(call, pending);
    }

    private static SatchelException changedMeanwhile(String what) {
        return SatchelException.failed(what + " has changed meanwhile, so nothing was done.", "Look at it again.");
    }

    private static String version(Store store, OpenConflicts.Open open) throws IOException {
        // A copy has its content's hash in its name.
        return new Gate(store).version(requireNonNullElse(open.copy(), open.path()), bytes(store, open.path()));
    }

    private static String preview(Call call, String path) throws IOException {
        byte[] bytes = bytes(call.store(), path);
        return Text.isBinary(bytes) || NeverSynced.byName(path)
                ? "(" + bytes.length + " bytes, not shown)"
                : Words.shorten(masked(call, path), LONGEST_COPY);
    }

    private static String masked(Call call, String path) throws IOException {
        return call.console().mask(Text.decode(bytes(call.store(), path)).normalized());
    }

    private static byte[] bytes(Store store, String path) throws IOException {
        return requireNonNullElse(store.folder().read(path), new byte[0]);
    }
}
