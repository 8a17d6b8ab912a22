package dev.satchel.mcp;

import dev.satchel.base.SatchelException;
import dev.satchel.gate.Gate;
import dev.satchel.internal.operations.TextFile;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Memory;
import dev.satchel.store.Store;
import dev.satchel.text.Text;
import java.io.IOException;
import java.util.List;

/** A file as the agent reads it. */
record MaskedFile(TextFile file, Gate gate) {
    static MaskedFile read(Store store, String path) throws IOException {
        if (store.folder()
                .stat(path)
                .filter(file -> file.size() > Layout.MAX_FILE_BYTES)
                .isPresent()) {
            throw SatchelException.failed(path + " is over the limit of 10 MB.", "The user has to split it.");
        }
        byte[] bytes = store.folder().read(path);
        if (bytes == null) {
            throw SatchelException.failed(path + " has just gone.", "`search` finds it if it was moved.");
        } else if (Text.isBinary(bytes)) {
            throw Memory.parse(path, bytes).isLocked()
                    ? SatchelException.failed(
                            path + " is encrypted, and this device has no key.",
                            "The user has to run `satchel key import FILE`.")
                    : SatchelException.failed(path + " is not text.", "The user has to convert it to markdown.");
        }
        return new MaskedFile(new TextFile(path, bytes, Text.decode(bytes)), new Gate(store));
    }

    String version() throws IOException {
        return gate.version(file.path(), file.bytes());
    }

    List<String> pages() {
        return Pages.of(Text.of(gate.mask(file.text().content())).normalized());
    }
}
