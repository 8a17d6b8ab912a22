package dev.satchel.agents;

import static java.nio.charset.StandardCharsets.UTF_8;

/** The most text that an agent takes before it cuts. A cap in tokens is kept in bytes, which follow them closely. */
public record Cap(int most, boolean inBytes) {
    public int sizeOf(String text) {
        return inBytes ? text.getBytes(UTF_8).length : text.length();
    }

    public boolean holds(String text) {
        return sizeOf(text) <= most;
    }
}
