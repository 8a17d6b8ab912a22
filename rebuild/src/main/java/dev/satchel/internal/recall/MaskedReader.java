package dev.satchel.internal.recall;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.gate.Rules;
import dev.satchel.memory.Memory;
import dev.satchel.secrets.SecretScanner;
import dev.satchel.store.Store;
import dev.satchel.text.Words;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;

/**
 * Reads markdown files of the store with their secrets masked.
 *
 * @param incoming the texts that count in place of the files at their paths
 */
public record MaskedReader(Store store, SecretScanner scanner, Map<String, byte[]> incoming) {
    public static MaskedReader of(Store store) throws IOException {
        return new MaskedReader(store, new Rules(store.home(), store).scanner(), Map.of());
    }

    /** Masks the whole file before anything is taken from it: a secret may be known only by what surrounds it. */
    public Optional<Memory> read(String path) throws IOException {
        byte[] fetched = incoming.get(path);
        Optional<Memory> found = fetched != null
                ? Optional.of(Memory.parse(path, fetched))
                : store.memories().read(path);
        return found.map(memory -> {
            String content = scanner.mask(memory.content());
            String shownPath = line(path);
            boolean unchanged = content.equals(memory.content()) && shownPath.equals(path);
            return unchanged ? memory : Memory.parse(shownPath, content.getBytes(UTF_8));
        });
    }

    /** Any text, masked and on one line. */
    public String line(String text) {
        return Words.onOneLine(scanner.mask(text));
    }
}
