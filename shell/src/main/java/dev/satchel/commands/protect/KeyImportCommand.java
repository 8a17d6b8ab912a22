package dev.satchel.commands.protect;

import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.commands.Plans;
import dev.satchel.crypt.CryptKey;
import dev.satchel.protect.Encryption;
import dev.satchel.store.Store;
import dev.satchel.text.Words;
import java.io.IOException;

/** {@code key import}: gives this device the key, and opens the encrypted files. */
public final class KeyImportCommand implements Action {
    @Override
    public Spec spec() {
        return new Spec("key import", "Unlock the encrypted folders on this device")
                .answers("`files`")
                .takes("FILE", Values.FILE)
                .with(Option.DRY_RUN)
                .explained("FILE comes from `key export` or from `git-crypt export-key`.")
                .like("~/satchel.key");
    }

    @Override
    public void run(Call call) throws IOException {
        Store store = call.store();
        CryptKey key = Encryption.read(call.environment().path(call.argument(0)), () -> Passphrases.get(call, false));
        int files = call.isDryRun()
                ? Encryption.unlocking(store, key).size()
                : Encryption.unlock(store, key, call.progress());
        call.field("files", files);
        if (!Plans.onlyShows(call, "keep the key and decrypt " + Words.count(files, "file"))) {
            call.done("Kept the key, and decrypted " + Words.count(files, "file") + ".");
        }
    }
}
