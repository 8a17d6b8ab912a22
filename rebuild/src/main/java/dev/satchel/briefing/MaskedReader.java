package dev.satchel.briefing;

import dev.satchel.memory.Memory;
import java.io.IOException;
import java.util.Optional;

/** Reads a markdown file of the store with its secrets masked; empty if it is not there. */
interface MaskedReader {
    Optional<Memory> read(String path) throws IOException;
}
