package dev.satchel.repl;

import dev.satchel.base.SatchelException;
import dev.satchel.command.Session;
import dev.satchel.commands.Daemon;
import dev.satchel.console.Style;
import dev.satchel.store.Store;
import dev.satchel.store.Stores;
import dev.satchel.sync.Status;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;
import org.jspecify.annotations.Nullable;
import org.springframework.shell.jline.PromptProvider;

/** Names the store, and counts what has not left this device. A large store never delays it: the count comes later. */
final class Prompt implements PromptProvider {
    private static final Duration PATIENCE = Duration.ofMillis(700);

    private final Session session;
    private @Nullable Daemon<String> counting;

    Prompt(Session session) {
        this.session = session;
    }

    @Override
    public AttributedString getPrompt() {
        AttributedStringBuilder prompt = new AttributedStringBuilder().append(Style.STRONG.of("satchel"));
        try {
            Optional<Stores.Choice> choice = new Stores(session.home()).choose(session.store());
            if (choice.isPresent()) {
                prompt.append(":")
                        .append(Style.NAME.of(choice.get().entry().name().replace('%', '_')));
                prompt.append(Style.WARNING.of(unsynced(choice.get().entry())));
            }
        } catch (IOException | ExecutionException | SatchelException explainedByTheNextCommand) {
            prompt.append(Style.BAD.of(" (store unavailable)"));
        }
        return prompt.append("> ").toAttributedString();
    }

    private String unsynced(Stores.Entry entry) throws ExecutionException {
        if (counting != null && !counting.finishes(Duration.ZERO)) {
            return " (counting)";
        }
        Daemon<String> count = Daemon.start(() -> {
            try (Store store = new Stores(session.home()).open(entry.root().toString())) {
                if (store.origin().url().isEmpty()) {
                    return " (no remote)";
                }
                int paths = Status.countUnsynced(store);
                return paths == 0 ? "" : " (" + paths + " unsynced)";
            }
        });
        // The first count also loads git's classes.
        Duration patience = PATIENCE.multipliedBy(counting == null ? 3 : 1);
        counting = count;
        return count.finishes(patience) ? count.result() : " (counting)";
    }
}
