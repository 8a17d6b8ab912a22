package dev.satchel.dashboard.api;

import dev.satchel.command.Call;
import java.io.IOException;

/** Answers a route by putting fields into the call's reply. */
interface Endpoint {
    void answer(Call call, Parameters parameters) throws IOException;
}
