package dev.satchel.model;

import java.util.List;
import java.util.stream.Stream;

/** Ends a dry run at the point where it would send. */
public final class Unsent extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** A request, word for word. */
    public record Request(String system, String text, int tokens) {}

    private final transient List<Request> requests;
    private final transient Spending estimate;

    Unsent(List<Request> requests, Spending estimate) {
        super(null, null, false, false);
        this.requests = requests;
        this.estimate = estimate;
    }

    public Unsent and(Unsent more) {
        return new Unsent(
                Stream.concat(requests.stream(), more.requests.stream()).toList(), estimate.plus(more.estimate));
    }

    /** Those that are known now. The second pass depends on the replies, and sends no other source. */
    public List<Request> requests() {
        return requests;
    }

    /** For both passes. */
    public Spending estimate() {
        return estimate;
    }
}
