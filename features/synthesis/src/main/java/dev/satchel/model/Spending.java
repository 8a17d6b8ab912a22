package dev.satchel.model;

import dev.satchel.base.Json;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a command used of a model, or would use.
 *
 * @param reused replies that were at hand, so that their requests were not sent again
 * @param dollars null if the model's price is not known
 */
public record Spending(
        int requests,
        int reused,
        long tokensIn,
        long tokensOut,
        @Nullable Double dollars) {
    public static final Spending NONE = new Spending(0, 0, 0, 0, 0.0);

    public Spending plus(Spending more) {
        return new Spending(
                requests + more.requests,
                reused + more.reused,
                tokensIn + more.tokensIn,
                tokensOut + more.tokensOut,
                dollars == null || more.dollars == null ? null : Double.valueOf(dollars + more.dollars));
    }

    public Map<String, Object> json() {
        Map<String, Object> json =
                Json.object("requests", requests, "reused", reused, "inputTokens", tokensIn, "outputTokens", tokensOut);
        json.putAll(Json.object("cost", dollars == null ? null : Math.round(dollars * 1e6) / 1e6));
        return json;
    }
}
