package dev.satchel.gate;

import dev.satchel.filter.Filters;
import dev.satchel.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Changes to the store that would protect less. They take effect on a device only when approved there. */
public final class Approvals {
    private Approvals() {}

    /** What is waiting, each as a sentence. */
    public static List<String> pending(Rules rules, Filters filters) throws IOException {
        List<String> pending = new ArrayList<>();
        rules.weakened()
                .forEach(id -> pending.add("The secret rule `" + id + "` was removed or changed in the store."));
        filters.weakened()
                .forEach(pattern -> pending.add("Encryption of " + pattern + " was switched off in the store."));
        List<String> unignored = rules.unignored();
        if (!unignored.isEmpty()) {
            pending.add("A change would sync what .gitignore kept here: " + Words.some(unignored, 5) + ".");
        }
        return pending;
    }
}
