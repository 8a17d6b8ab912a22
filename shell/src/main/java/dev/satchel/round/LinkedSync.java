package dev.satchel.round;

import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.linked.Carried;
import dev.satchel.linked.Carrier;
import dev.satchel.linked.Link;
import dev.satchel.linked.LinkList;
import dev.satchel.linked.Projects;
import dev.satchel.linked.Take;
import dev.satchel.store.Store;
import dev.satchel.sync.SyncReport;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** A sync with this device's links carried before it, so that their changes go out, and after, so that others' come in. */
public record LinkedSync(SyncReport report, Carried links) {
    /** The store's own sync with its remote. */
    public interface Exchange {
        SyncReport run() throws IOException;
    }

    private interface Carry {
        Carried of(List<Link> links) throws IOException;
    }

    /** With {@code consent}, files outside the store may be deleted or rewritten. Code never comes in this way. */
    public static LinkedSync run(Store store, boolean consent, Progress progress, Exchange exchange)
            throws IOException {
        return around(exchange, () -> carry(store, consent, progress));
    }

    /** For an agent that is waiting. */
    public static LinkedSync hurry(Store store, Progress progress, Exchange exchange) throws IOException {
        return around(exchange, () -> carry(store, links -> Carrier.hurry(store, links, progress)));
    }

    /** Carries every link, the working directory's project among them. What goes wrong here never stops a sync. */
    public static Carried carry(Store store, boolean consent, Progress progress) {
        Take take = consent ? Take.CONSENTED : Take.HARMLESS;
        return carry(store, links -> Carrier.run(store, links, "carry", difference -> take, false, progress));
    }

    private static LinkedSync around(Exchange exchange, Supplier<Carried> carry) throws IOException {
        Carried before = carry.get();
        SyncReport report = exchange.run();
        return new LinkedSync(
                report, report.received().isEmpty() ? before : carry.get().after(before));
    }

    private static Carried carry(Store store, Carry carry) {
        List<String> problems = new ArrayList<>();
        Carried carried = Carried.NOTHING;
        Projects projects = new Projects(store);
        try {
            projects.meet(store.environment().workingDirectory());
        } catch (IOException | SatchelException e) {
            problems.add(Round.failure("This project was not linked", e));
        }
        try {
            carried = carry.of(new LinkList(store).all());
            projects.forgetRemoved();
        } catch (IOException | SatchelException e) {
            problems.add(Round.failure("Linked files were not carried", e));
        }
        return carried.withProblems(problems);
    }
}
