package dev.satchel.commands.protect;

import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.commands.Plans;
import dev.satchel.commit.Editor;
import dev.satchel.internal.distill.DistilledQuotes;
import dev.satchel.internal.handlers.Leftovers;
import dev.satchel.protect.Encryption;
import dev.satchel.store.Store;
import dev.satchel.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;

/** {@code encrypt}: makes a folder ciphertext in git. */
public final class EncryptCommand implements Action {
    @Override
    public Spec spec() {
        return new Spec("encrypt", "Keep a folder plain on this disk and encrypted in git")
                .answers("`path`, `files`, `pushedInClear`")
                .takes("DIR", Values.TEXT)
                .with(Option.DRY_RUN)
                .explained(
                        "DIR is relative to the store. The format is git-crypt's. File names, sizes and history pushed earlier stay readable.")
                .like("memory/domain/private");
    }

    @Override
    public void run(Call call) throws IOException {
        Store store = call.store();
        String folder = Encryption.folder(store, call.argument(0));
        call.field("path", folder);
        List<String> inside = store.folder().paths(folder, (path, directory) -> true);
        Editor.Planner planner = () -> DistilledQuotes.removeWith(Encryption.plan(store, folder), store, inside);
        if (call.isDryRun()) {
            Plans.show(call, planner.plan());
            return;
        }
        if (!Files.isDirectory(store.root().resolve(folder))) {
            call.warn(folder + " did not exist in the store, so it is a new, empty folder.");
        }
        Encryption.Encrypted result = Encryption.encrypt(store, folder, planner, call.progress());
        Plans.report(call, result.applied());
        call.field("files", result.files())
                .field("pushedInClear", result.pushedInClear())
                .say(folder + " is encrypted in git (" + Words.count(result.files(), "file")
                        + "). File names and sizes are not hidden.");
        if (result.pushedInClear() > 0) {
            call.warn("The remote's history already has " + Words.count(result.pushedInClear(), "file")
                    + " of it in clear, and keeps that.");
        }
        Leftovers.afterEncrypt(call, inside, result.pushedInClear() > 0);
        if (result.newKey()) {
            call.hint(
                    "Only this device has the key, and nothing can replace it. Back it up now: `satchel key export FILE`.");
        }
    }
}
