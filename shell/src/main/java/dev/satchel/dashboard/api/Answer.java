package dev.satchel.dashboard.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.Json;
import dev.satchel.console.Console;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** An HTTP response. */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
public record Answer(int status, String type, byte[] body) {
    /** In the form of a command's failure. It repeats nothing of the request, so there is nothing to mask. */
    public static Answer refusal(int status, String error, String hint) {
        return json(status, Console.jsonLine(Json.object("error", error, "hint", hint)));
    }

    static Answer json(int status, byte[] body) {
        return new Answer(status, "application/json; charset=utf-8", body);
    }

    /** For an answer that is a JSON object. */
    Answer withWarning(String warning) {
        Map<String, Object> json = new LinkedHashMap<>(Json.parseObject(new String(body, UTF_8), "The answer"));
        List<Object> warnings = new ArrayList<>(Json.asList(json.get("warnings")));
        warnings.add(warning);
        json.put("warnings", warnings);
        return json(status, Console.jsonLine(json));
    }
}
