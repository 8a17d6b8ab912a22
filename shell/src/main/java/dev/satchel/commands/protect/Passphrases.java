package dev.satchel.commands.protect;

import dev.satchel.base.SatchelException;
import dev.satchel.command.Call;
import java.util.Optional;

/** Gets a key file's passphrase from the environment or the person, never from the command line, which others see. */
final class Passphrases {
    static final String VARIABLE = "SATCHEL_PASSPHRASE";

    private Passphrases() {}

    static String get(Call call, boolean isNew) {
        Optional<String> set = call.environment().get(VARIABLE);
        if (set.isPresent()) {
            return set.get();
        } else if (!call.canAsk()) {
            throw SatchelException.usage(
                    "A passphrase is needed, and there is no terminal to ask on.", "Put it in " + VARIABLE + ".");
        }
        String typed = new String(call.readPassword("Passphrase: "));
        if (typed.isEmpty() || (isNew && !typed.equals(new String(call.readPassword("Again: "))))) {
            throw SatchelException.failed("The passphrase was empty, or not the same twice.", "Run the command again.");
        }
        return typed;
    }
}
