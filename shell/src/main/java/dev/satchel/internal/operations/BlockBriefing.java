package dev.satchel.internal.operations;

import static java.util.Objects.requireNonNull;

import dev.satchel.agents.Cap;
import dev.satchel.agents.InstructionBlock;
import dev.satchel.agents.Receipts;
import dev.satchel.agents.Setup;
import dev.satchel.base.SatchelException;
import dev.satchel.home.Home;
import dev.satchel.store.Store;
import dev.satchel.store.Stores;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The briefing that stands in an agent's instruction file, where every project sees it. */
public record BlockBriefing(Store source) implements Setup.Briefer {
    private interface Step {
        void run() throws IOException;
    }

    /** Of the store in this folder, else of the default one. Never a project's own: the others would see it too. */
    public static Optional<BlockBriefing> of(Home home, @Nullable String folder) throws IOException {
        Stores stores = outsideProjects(home);
        return stores.choose(folder).isEmpty() ? Optional.empty() : Optional.of(new BlockBriefing(stores.open(folder)));
    }

    /** Brings the store's blocks up to date after a sync. Returns a warning for each that had to be left alone. */
    public static List<String> refresh(Store store) {
        List<String> warnings = new ArrayList<>();
        attempt(warnings, () -> {
            for (InstructionBlock block : new Receipts(store.home()).blocksOf(store.root())) {
                attempt(warnings, () -> block.refresh(store.environment(), new BlockBriefing(store)));
            }
        });
        return warnings;
    }

    @Override
    public String store() {
        return source.root().toString();
    }

    @Override
    public String brief(int budget) throws IOException {
        try (Store store = outsideProjects(source.home()).at(source.name(), source.root())) {
            return Brief.withoutSync(store, new Cap(budget, false), "").text();
        }
    }

    /** So that nothing depends on the folder that a command happens to be run from. */
    private static Stores outsideProjects(Home home) {
        Path top = requireNonNull(home.root().getRoot());
        return new Stores(new Home(home.environment().in(top), home.root(), home.cache()));
    }

    private static void attempt(List<String> warnings, Step step) {
        try {
            step.run();
        } catch (IOException | SatchelException e) {
            SatchelException cause = SatchelException.of(e);
            warnings.add("An agent's briefing was not brought up to date. " + cause.getMessage() + " " + cause.hint());
        }
    }
}
