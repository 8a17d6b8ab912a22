package dev.satchel.commands.protect;

import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.commands.Plans;
import dev.satchel.files.PrivateFiles;
import dev.satchel.protect.Encryption;
import java.io.IOException;
import java.nio.file.Path;

/** {@code key export}: writes the store's key to a private file. */
public final class KeyExportCommand implements Action {
    private static final Option PASSPHRASE =
            Option.flag("passphrase", "Seal it under a passphrase, asked for or taken from " + Passphrases.VARIABLE);

    @Override
    public Spec spec() {
        return new Spec("key export", "Write the encryption key to a file")
                .answers("`file`, `sealed`")
                .takes("FILE", Values.FILE)
                .with(PASSPHRASE, Option.DRY_RUN)
                .explained("Without a passphrase it is a git-crypt key file.")
                .like("~/satchel.key --passphrase");
    }

    @Override
    public void run(Call call) throws IOException {
        Path file = call.environment().path(call.argument(0));
        // Whatever would be refused is refused before the passphrase is asked for.
        byte[] plain = Encryption.export(call.store(), file, null);
        boolean sealed = call.has(PASSPHRASE)
                || call.environment().get(Passphrases.VARIABLE).isPresent();
        call.field("file", file).field("sealed", sealed);
        if (!Plans.onlyShows(call, "write the key to " + file)) {
            PrivateFiles.create(
                    file, sealed ? Encryption.export(call.store(), file, Passphrases.get(call, true)) : plain, true);
            call.done("Wrote the key to " + file
                    + (sealed ? ", sealed." : ". Whoever has this file can read the encrypted folders."));
        }
    }
}
