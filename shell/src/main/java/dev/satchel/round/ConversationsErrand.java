package dev.satchel.round;

import dev.satchel.base.Json;
import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.conversations.Conversations;
import dev.satchel.store.Store;
import dev.satchel.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Syncs the conversations, after the memories. It does not wait for another process that is at it already. */
public final class ConversationsErrand implements Errand {
    private static final int MOST_WARNINGS = 5;

    @Override
    public String name() {
        return "conversations";
    }

    @Override
    public Optional<Done> run(Store store, boolean sends, Progress progress) throws IOException {
        if (!Conversations.isLinked(store)) {
            return Optional.empty();
        }
        try (Conversations conversations =
                Conversations.openIfFree(store, progress).orElse(null)) {
            if (conversations == null) {
                List<String> busy = List.of("Conversations: another Satchel is carrying them.");
                return Optional.of(new Done(busy, List.of(), false, false, Json.object("busy", true)));
            }
            Conversations.Synced synced = conversations.sync(sends);
            Done done = describe(synced);
            List<String> warnings = new ArrayList<>(done.warnings());
            SatchelException failure = synced.failure();
            if (failure != null) {
                warnings.add("Not synced, conversations: " + failure.getMessage() + " " + failure.hint());
                done.details().put("error", failure.getMessage());
            }
            boolean offline = failure != null && failure.kind() == SatchelException.Kind.UNREACHABLE;
            done.details().put(STUCK, warnings.size() > (offline ? 1 : 0));
            return Optional.of(new Done(done.sentences(), warnings, false, false, done.details()));
        }
    }

    /** What a sync did, apart from its failure. It has no sentence if that is nothing. */
    public static Done describe(Conversations.Synced synced) {
        List<String> sentences = new ArrayList<>();
        if (synced.received() + synced.sent() > 0) {
            sentences.add("Conversations: received " + Words.count(synced.received(), "file") + ", sent "
                    + synced.sent() + ".");
        }
        if (synced.waiting() > 0) {
            sentences.add("Conversations: news for " + Words.count(synced.waiting(), "file")
                    + " could not be written yet. The next sync tries again.");
        }
        Map<String, Object> details = Json.object(
                "received",
                synced.received(),
                "sent",
                synced.sent(),
                "sentBytes",
                synced.sentBytes(),
                "waiting",
                synced.waiting());
        List<String> warnings =
                synced.warnings().stream().distinct().limit(MOST_WARNINGS).toList();
        return new Done(sentences, warnings, false, false, details);
    }
}
