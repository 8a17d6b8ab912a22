package dev.satchel.dashboard.api;

import dev.satchel.base.Json;
import dev.satchel.console.Console;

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
}
