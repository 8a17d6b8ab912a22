package dev.satchel.round;

import dev.satchel.base.Json;
import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.store.LocalState;
import dev.satchel.store.Store;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Syncs the team and conversation remotes. */
public final class Round {
    private static final List<Errand> ERRANDS = List.of(new TeamErrand(), new ConversationsErrand());

    private Round() {}

    /** Runs every errand that is set up, and returns what each did by its name. */
    public static Map<String, Errand.Done> errands(Store store, boolean sends, Progress progress) {
        Map<String, Errand.Done> done = new LinkedHashMap<>();
        for (Errand errand : ERRANDS) {
            try {
                errand.run(store, sends, progress).ifPresent(result -> done.put(errand.name(), result));
            } catch (IOException | SatchelException e) {
                String warning = failure("Not synced, " + errand.name(), e);
                boolean stuck = SatchelException.of(e).kind() != SatchelException.Kind.UNREACHABLE;
                Map<String, Object> details = Json.object("error", warning, Errand.STUCK, stuck);
                done.put(errand.name(), new Errand.Done(List.of(), List.of(warning), false, false, details));
            }
        }
        return done;
    }

    /** Runs the errands where nobody reads the output. Says whether the index has more to take in. */
    public static boolean errandsUnseen(Store store, Progress progress) throws IOException {
        boolean brought = false;
        for (Errand.Done done : errands(store, true, progress).values()) {
            if (done.needsPerson() || Boolean.TRUE.equals(done.details().get(Errand.STUCK))) {
                store.state().addAll(LocalState.NOTICES, done.warnings());
            }
            brought |= done.broughtMemories();
        }
        return brought;
    }

    /** Puts one step's failure into words. Being cancelled is none, and ends the whole sync. */
    static String failure(String what, Exception e) {
        SatchelException cause = SatchelException.of(e);
        if (cause.kind() == SatchelException.Kind.CANCELLED) {
            throw cause;
        }
        return what + ": " + cause.getMessage() + " " + cause.hint();
    }
}
