package dev.satchel.model;

import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
import dev.satchel.text.Words;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A way to reach a model. Failures that a retry could mend have been retried. */
interface Provider {

    /**
     * A reply, and what it used.
     *
     * @param cutOff whether the request or the reply did not fit; the text is then of no use
     * @param dollars null unless the provider says
     */
    record Answer(
            String text,
            boolean cutOff,
            long tokensIn,
            long tokensOut,
            @Nullable Double dollars) {
        static final Answer TOO_LONG = new Answer("", true, 0, 0, null);
    }

    Answer ask(ModelPrompt prompt, int replyTokens) throws IOException;

    /** Whether an error's words say that the request was too long. */
    static boolean saysTooLong(String error) {
        return Pattern.compile("(?i)prompt is too long|context[ _](length|window|size)")
                .matcher(error)
                .find();
    }

    /** Whether a reply's reason for stopping says that it ran out of room. */
    static boolean isCutOff(String reason) {
        if (reason.equals("refusal") || reason.equals("content_filter")) {
            throw SatchelException.failed(
                    "The model declined to answer.", "Leave out what it may object to, or try another in model.name.");
        }
        return List.of("max_tokens", "model_context_window_exceeded", "length").contains(reason);
    }

    /** A count of tokens that a reply states; 0 if it does not. */
    static long count(Map<String, Object> reply, String... keys) {
        Map<String, Object> usage = Json.asObject(reply.get("usage"));
        return Stream.of(keys)
                .mapToLong(key -> usage.get(key) instanceof Number n ? Math.max(0, n.intValue()) : 0)
                .sum();
    }

    static SatchelException timedOut(Duration limit) {
        return SatchelException.failed(
                "The model gave no reply within " + Words.count(limit.toSeconds(), "second") + ".",
                "Raise model.timeout, or lower model.budget. The replies so far are kept, and not asked for again.");
    }

    static SatchelException tooLarge() {
        return SatchelException.failed("The model's reply is over 8 MB.", "Check model.url or model.command.");
    }
}
