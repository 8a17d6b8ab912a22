package dev.satchel.internal.handlers;

import dev.satchel.command.Call;
import dev.satchel.commands.Plans;
import dev.satchel.internal.operations.DerivedText;
import java.io.IOException;
import java.util.List;

/** After text was removed or made private: clears what was derived from it, and says what still holds it. */
public final class Leftovers {
    static final String JOURNAL = "`satchel undo --clear` empties the journal.";
    private static final String HISTORY = "For git's history, see \"Removing text for good\" in docs/security.md.";

    private Leftovers() {}

    static void afterForget(Call call) throws IOException {
        Plans.write(call, () -> {
            clearReplies(call);
            DerivedText.clearCache(Calls.context(call)).forEach(call::warn);
            call.hint("This device's journal still has its text, and so has git if it was committed. " + JOURNAL + " "
                    + HISTORY);
        });
    }

    static void afterRedact(Call call) throws IOException {
        Plans.write(call, () -> {
            DerivedText.clearCache(Calls.context(call)).forEach(call::warn);
            call.hint("This device's journal still has the values. " + JOURNAL
                    + " `satchel scan --history` says whether git has them too.");
        });
    }

    /** The index and the cache stay, since encrypted memories are still searched and briefed. */
    public static void afterEncrypt(Call call, List<String> paths, boolean pushedInClear) throws IOException {
        if (!paths.isEmpty()) {
            clearReplies(call);
        }
        if (pushedInClear) {
            call.hint(HISTORY);
        }
    }

    private static void clearReplies(Call call) throws IOException {
        int replies = DerivedText.clearReplies(call.store());
        if (replies > 0) {
            call.say("Deleted the model's saved replies, which may have quoted it.");
        }
    }
}
