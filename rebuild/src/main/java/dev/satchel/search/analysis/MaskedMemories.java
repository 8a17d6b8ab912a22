package dev.satchel.search.analysis;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.files.FileStat;
import dev.satchel.memory.Memories;
import dev.satchel.memory.Memory;
import java.io.IOException;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** The only way that search reads a memory, so that no secret reaches a term, a vector or a hit. */
public record MaskedMemories(Memories unmasked, UnaryOperator<String> mask) {

    /** Empty if the file has gone since it was listed. */
    public Optional<Memory> read(FileStat file) throws IOException {
        return unmasked.read(file).map(this::masked);
    }

    public Optional<Memory> read(String path) throws IOException {
        return unmasked.read(path).map(this::masked);
    }

    /** Masks the whole file before anything is taken from it: a secret may be known only by what surrounds it. */
    public Memory masked(Memory memory) {
        String content = mask.apply(memory.content());
        return content.equals(memory.content()) ? memory : Memory.parse(memory.path(), content.getBytes(UTF_8));
    }
}
