package dev.satchel.repl;

import dev.satchel.base.SatchelException;
import dev.satchel.command.Session;
import dev.satchel.console.Style;
import dev.satchel.store.Store;
import dev.satchel.store.Stores;
import dev.satchel.sync.Status;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;
import org.jspecify.annotations.Nullable;
import org.springframework.shell.jline.PromptProvider;

/** Names the store, and counts what has not left this device. Typing never waits for a count: a late one is drawn in. */
final class Prompt implements PromptProvider {
    private static final Duration PATIENCE = Duration.ofMillis(100);

    private final Session session;
    private final Executor counter = Executors.newSingleThreadExecutor(work -> {
        Thread thread = new Thread(work, "satchel-prompt");
        thread.setDaemon(true);
        return thread;
    });

    /** The first count is too slow to wait for in a new JVM, and would take a core from starting the terminal. */
    private final CompletableFuture<Boolean> shown = new CompletableFuture<>();

    private AttributedString uncounted = AttributedString.EMPTY;
    private CompletableFuture<AttributedString> counted = new CompletableFuture<>();

    Prompt(Session session) {
        this.session = session;
    }

    /** Looks at the store again, which a command may have changed. */
    void refresh() {
        counted.cancel(false);
        try {
            Stores.Entry entry = new Stores(session.home())
                    .choose(session.store())
                    .map(Stores.Choice::entry)
                    .orElse(null);
            uncounted = text(entry, AttributedString.EMPTY);
            counted = entry == null
                    ? CompletableFuture.completedFuture(uncounted)
                    : shown.thenApplyAsync(unused -> text(entry, unsynced(entry)), counter);
        } catch (IOException | SatchelException explainedByTheNextCommand) {
            counted = CompletableFuture.completedFuture(text(null, unavailable()));
        }
    }

    @Override
    public AttributedString getPrompt() {
        return counted.copy()
                .completeOnTimeout(uncounted, shown.isDone() ? PATIENCE.toMillis() : 0, TimeUnit.MILLISECONDS)
                .exceptionally(failure -> uncounted)
                .join();
    }

    /** Calls back with the whole prompt, at once or from another thread, unless it is refreshed first. */
    void whenCounted(Consumer<AttributedString> draw) {
        shown.complete(true);
        var unused = counted.thenAccept(draw);
    }

    private AttributedString unsynced(Stores.Entry entry) {
        try (Store store = new Stores(session.home()).open(entry.root().toString())) {
            if (store.origin().url().isEmpty()) {
                return Style.WARNING.of(" (no remote)");
            }
            int paths = Status.countUnsynced(store);
            return Style.WARNING.of(paths == 0 ? "" : " (" + paths + " unsynced)");
        } catch (IOException | RuntimeException explainedByTheNextCommand) {
            return unavailable();
        }
    }

    private static AttributedString unavailable() {
        return Style.BAD.of(" (store unavailable)");
    }

    private static AttributedString text(Stores.@Nullable Entry entry, AttributedString state) {
        AttributedStringBuilder prompt = new AttributedStringBuilder().append(Style.STRONG.of("satchel"));
        if (entry != null) {
            prompt.append(":").append(Style.NAME.of(entry.name().replace('%', '_')));
        }
        return prompt.append(state).append("> ").toAttributedString();
    }
}
