package dev.satchel.commands.protect;

import dev.satchel.base.SatchelException;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.filter.Filters;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;

/** What plain git runs for each file of an encrypted folder: {@code clean} to store it, {@code smudge} to check it out. */
public final class GitFilterCommand implements Action {
    @Override
    public Spec spec() {
        return new Spec("git-filter", "Encrypt or decrypt a file for plain git")
                .takes("DIRECTION", Values.TEXT)
                .takes("PATH", Values.TEXT);
    }

    @Override
    public void run(Call call) throws IOException {
        Filters filters = new Filters(call.store());
        String path = call.argument(1);
        byte[] bytes = call.pipedInput().orElse(InputStream.nullInputStream()).readAllBytes();
        if (call.argument(0).equals("clean") && !filters.isEncrypted(path)) {
            // Passing it through would store in clear what git was told to encrypt.
            throw SatchelException.failed(
                    "Git wants " + path + " encrypted, by a rule that the store does not have.",
                    "Put the rule in the store's .gitattributes, as `satchel encrypt DIR` does.");
        }
        Optional<byte[]> result = switch (call.argument(0)) {
            case "clean" -> filters.toStored(path, bytes);
            case "smudge" -> Optional.of(filters.toPlain(path, bytes));
            default ->
                throw SatchelException.usage("The direction is clean or smudge.", "Git runs this command by itself.");
        };
        if (result.isEmpty()) {
            throw SatchelException.failed(
                    path + " cannot be stored: " + filters.whyNotStored(path) + ".",
                    "`satchel status` has the next step.");
        }
        call.reply().verbatim(result.get());
    }
}
