package dev.satchel.doctor;

import dev.satchel.base.SatchelException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** One thing that {@code doctor} looks at. */
public record Check(String name, Probe probe) {

    private static final int FEW = 10;

    /** Looks, and changes nothing. */
    public interface Probe {
        Diagnosis run() throws IOException;
    }

    /** Mends what a probe found. */
    public interface Fix {
        void apply() throws IOException;
    }

    /** Runs the check, and with {@code fix} mends what it can and looks again. */
    public Diagnosis examine(boolean fix) {
        try {
            Diagnosis found = probe.run();
            if (!fix || found.fix() == null) {
                return found;
            }
            found.fix().apply();
            Diagnosis after = probe.run();
            // A probe may have something to say of its own repair. A long list must not push that out of sight.
            List<String> details =
                    new ArrayList<>(after.state() == Diagnosis.State.FIXED ? after.details() : List.of());
            details.addAll(details.size() + found.details().size() > FEW ? details.size() : 0, found.details());
            return after.state() == Diagnosis.State.PROBLEM
                    ? after
                    : new Diagnosis(Diagnosis.State.FIXED, details, "", null);
        } catch (IOException | SatchelException e) {
            SatchelException failure = SatchelException.of(e);
            if (failure.kind() == SatchelException.Kind.CANCELLED) {
                throw failure;
            }
            return new Diagnosis(Diagnosis.State.FAILED, List.of(failure.getMessage()), failure.hint(), null);
        }
    }
}
