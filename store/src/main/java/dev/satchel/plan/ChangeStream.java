package dev.satchel.plan;

import java.io.IOException;
import java.util.List;

/** Changes handed over one at a time, so that a large pull needs no more memory than its largest file. */
public interface ChangeStream {

    /** Receives each change. */
    interface Sink {
        void accept(Change change) throws IOException;
    }

    void into(Sink sink) throws IOException;

    static ChangeStream of(List<Change> changes) {
        return sink -> {
            for (Change change : changes) {
                sink.accept(change);
            }
        };
    }
}
