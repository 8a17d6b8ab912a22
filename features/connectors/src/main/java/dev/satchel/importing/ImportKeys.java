package dev.satchel.importing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.filter.Filters;
import dev.satchel.gate.Gate;
import dev.satchel.git.Blob;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Tier;
import dev.satchel.text.Text;
import java.io.IOException;
import java.util.List;

/** Names an item in the {@link dev.satchel.history.ImportLog}, by its path and text as they are in the source. */
record ImportKeys(Gate gate, Filters filters) {

    /**
     * The key to record, and then the one that the item got if it came before its folder was encrypted. The log is in
     * clear, where a plain hash would let its reader test a guess at a secret or at an encrypted text.
     */
    List<String> of(ImportedFile item, String path) throws IOException {
        String name = Layout.isMemory(path) ? Tier.within(path) : path;
        String text = item.identity().isEmpty()
                ? name + "\n" + Text.decode(item.bytes()).normalized()
                : item.identity();
        byte[] identity = gate.mask(text).getBytes(UTF_8);
        if (!filters.isEncrypted(item.path())) {
            return List.of(hash(identity));
        }
        byte[] hidden = filters.toStored(item.path(), identity)
                .orElseGet(() -> (name + "\n" + item.bytes().length).getBytes(UTF_8));
        return List.of(hash(hidden), hash(identity));
    }

    private static String hash(byte[] bytes) {
        return Blob.idOf(bytes).name().substring(0, 16);
    }
}
