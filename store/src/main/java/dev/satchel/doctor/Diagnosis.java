package dev.satchel.doctor;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a check found.
 *
 * @param repair what a person can do about it
 * @param fix the same, if Satchel can do it
 */
public record Diagnosis(State state, List<String> details, String repair, Check.@Nullable Fix fix) {

    public enum State {
        OK,
        SKIPPED,
        FIXED,
        PROBLEM,
        /** The check could not run. */
        FAILED
    }

    public static Diagnosis ok(String detail) {
        return new Diagnosis(State.OK, detail.isEmpty() ? List.of() : List.of(detail), "", null);
    }

    public static Diagnosis skipped(String why) {
        return new Diagnosis(State.SKIPPED, List.of(why), "", null);
    }

    /** Fine if there are no problems. */
    public static Diagnosis of(List<String> problems, String repair) {
        return problems.isEmpty() ? ok("") : new Diagnosis(State.PROBLEM, problems, repair, null);
    }

    /** Fine if there are no problems; else {@code --fix} mends them. */
    public static Diagnosis fixable(List<String> problems, Check.Fix fix) {
        return problems.isEmpty() ? ok("") : new Diagnosis(State.PROBLEM, problems, "Run `satchel doctor --fix`.", fix);
    }

    public static Diagnosis fixable(boolean wrong, String problem, Check.Fix fix) {
        return fixable(wrong ? List.of(problem) : List.of(), fix);
    }

    public boolean needsPerson() {
        return state == State.PROBLEM || state == State.FAILED;
    }
}
