package dev.satchel.internal.operations;

import dev.satchel.base.SatchelException;
import dev.satchel.crypt.CryptKey;
import dev.satchel.memory.Layout;
import dev.satchel.store.Store;
import dev.satchel.text.Text;
import java.io.IOException;

/** A file of the store that can be edited as text, in the encoding and with the line ends that it has. */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
public record TextFile(String path, byte[] bytes, Text text) {

    public static TextFile read(Store store, String path) throws IOException {
        byte[] bytes = store.folder().read(path);
        if (bytes == null) {
            throw SatchelException.failed(
                    path + " was renamed or forgotten meanwhile, so nothing was saved.",
                    "Copy your text first. The journal shows what became of the file.");
        } else if (Text.isBinary(bytes) || CryptKey.isCiphertext(bytes)) {
            throw SatchelException.failed(
                    path + " is not text that this device can read.",
                    "If it is encrypted, run `satchel key import FILE`.");
        }
        return new TextFile(path, bytes, Text.decode(bytes));
    }

    /** Refuses a file over the limit, which only the user's own editor may open, to split it. */
    static TextFile readLimited(Store store, String path) throws IOException {
        if (store.folder()
                .stat(path)
                .filter(file -> file.size() > Layout.MAX_FILE_BYTES)
                .isPresent()) {
            throw Layout.tooLarge();
        }
        return read(store, path);
    }

    String withLineEnds(String typed) {
        return Text.of(typed).normalized().replace("\n", text.lineEnd());
    }

    /** The bytes of the file with this content instead. */
    byte[] encode(String content, boolean forAgent) {
        if (content.equals(text.content())) {
            return bytes;
        } else if (!text.canStore(bytes, content)) {
            throw SatchelException.failed(
                    "The encoding of " + path + " is in doubt, so it was left as it is.",
                    forAgent ? "The user has to save it as UTF-8." : "Save it as UTF-8 in your editor.");
        }
        return text.encode(content);
    }
}
