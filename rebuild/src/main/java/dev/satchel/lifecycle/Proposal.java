package dev.satchel.lifecycle;

import dev.satchel.edit.Draft;
import dev.satchel.internal.scope.ProjectField;
import dev.satchel.internal.scope.ProjectName;
import dev.satchel.memory.Tier;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;

/** One thing that {@code tidy} would do about one memory, or can only point out. */
public sealed interface Proposal {
    String path();

    /** Why, as a sentence. */
    String reason();

    /** One word for the kind. */
    String action();

    /** Moves a memory to the archive, or back from it. */
    record Move(String path, String target, String reason) implements Proposal {
        @Override
        public String action() {
            return Tier.ARCHIVE.holds(target) ? "archive" : "revive";
        }
    }

    /** Adds to {@code keeper} what only this memory says, and moves this one to {@code target} in the archive. */
    record Join(String path, String keeper, String target, String reason) implements Proposal {
        @Override
        public String action() {
            return "join";
        }
    }

    /** Points links at the memories they must mean. {@code targets} maps each dead target to a path. */
    record Mend(String path, Map<String, String> targets, String reason) implements Proposal {
        @Override
        public String action() {
            return "mend";
        }
    }

    /** Two memories that may contradict each other. Only a person can say which holds, so it changes nothing until {@link #settled}. */
    record Disagree(String path, String other, String reason, Outcome outcome) implements Proposal {
        public enum Outcome {
            OPEN,
            FIRST_HOLDS,
            SECOND_HOLDS,
            BOTH_HOLD
        }

        public Disagree settled(Outcome chosen) {
            return new Disagree(path, other, reason, chosen);
        }

        @Override
        public String action() {
            return "disagree";
        }
    }

    /** Gives a memory that holds everywhere the project that it was imported from. */
    record Assign(String path, ProjectName project, String reason) implements Proposal {
        @Override
        public String action() {
            return "project";
        }

        void addTo(Draft draft) throws IOException {
            byte[] bytes = draft.read(path);
            Optional<byte[]> marked = bytes == null ? Optional.empty() : ProjectField.addTo(path, bytes, project);
            if (marked.isPresent()) {
                draft.write(path, marked.get());
            } else {
                draft.warn(path
                        + " was left: it has gone, or its frontmatter cannot be written. `satchel doctor` says why.");
            }
        }
    }

    /** Something that only a person can put right. */
    record Flag(String path, String reason) implements Proposal {
        @Override
        public String action() {
            return "flag";
        }
    }
}
