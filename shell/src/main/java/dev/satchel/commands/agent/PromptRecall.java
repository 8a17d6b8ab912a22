package dev.satchel.commands.agent;

import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.commands.Background;
import dev.satchel.commands.agent.Hook.Answer;
import dev.satchel.memory.Memory;
import dev.satchel.memory.Source;
import dev.satchel.relevance.Relevance;
import dev.satchel.relevance.Relevance.Bearing;
import dev.satchel.store.Project;
import dev.satchel.store.Store;
import dev.satchel.text.Words;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.function.Predicate;

/** Gives the agent the memories that clearly bear on a prompt, each once in a session. */
record PromptRecall(Hook hook) {
    private static final int LONGEST_EXCERPT = 700;
    private static final int LONGEST_HEADING = 250;
    /** A large store that was never indexed takes longer, and the user is waiting. */
    private static final Duration PATIENCE = Duration.ofSeconds(4);

    /** Cancels the indexing, which keeps what it has done. */
    private record Deadline(long nanos) implements Progress {
        @Override
        public void step() {
            pulse();
        }

        @Override
        public void pulse() {
            if (System.nanoTime() - nanos > 0) {
                throw SatchelException.cancelled();
            }
        }
    }

    Answer answer() throws IOException {
        Relevance relevance = new Relevance(hook.input().text("prompt"));
        if (relevance.hasNoTopic()) {
            return Answer.NONE;
        }
        Store store = hook.openStore();
        List<Bearing> found;
        try {
            found = relevance.find(
                    hook.call().index(),
                    store.memories(),
                    inReach(store),
                    hook.call().console()::mask,
                    new Deadline(System.nanoTime() + PATIENCE.toNanos()));
        } catch (SatchelException e) {
            if (e.kind() != SatchelException.Kind.CANCELLED) {
                throw e;
            }
            Background.start(store, "rebuild", "--keyword");
            return Answer.NONE;
        }
        List<String> unseen = found.isEmpty()
                ? List.of()
                : new SessionLog(store, hook)
                        .claimUnseen(
                                found.stream().map(each -> each.memory().path()).toList());
        StringBuilder text = new StringBuilder();
        for (Bearing bearing : found) {
            if (unseen.contains(bearing.memory().path())) {
                text.append(section(bearing));
            }
        }
        return text.isEmpty()
                ? Answer.NONE
                : new Answer(
                        "Memories that may bear on this prompt, from the user's files under " + store.root() + ":\n"
                                + text,
                        List.of());
    }

    /** Another project's memory, and another agent's workspace, are found only by a search that someone asks for. */
    private static Predicate<String> inReach(Store store) throws IOException {
        String project = Project.at(store.environment().workingDirectory())
                .flatMap(Project::id)
                .orElse("");
        return path -> switch (Source.of(path).kind()) {
            case OWN, TEAM -> true;
            case PROJECT -> Source.of(path).name().equals(project);
            case WORKSPACE -> false;
        };
    }

    private static String section(Bearing bearing) {
        Memory memory = bearing.memory();
        String body = memory.body().strip();
        String excerpt = body.length() <= LONGEST_EXCERPT
                ? body
                : "Excerpt: " + Words.shorten(bearing.passage().strip(), LONGEST_EXCERPT);
        String about = memory.description().isEmpty() ? "" : ": " + memory.description();
        String caution = Source.of(memory.path()).caution();
        if (!caution.isEmpty()) {
            // Quoted, so that no line of it can pass for a heading of Satchel's.
            excerpt = "This was " + caution + ":\n> " + excerpt.replace("\n", "\n> ");
        }
        return "\n### " + Words.shorten(memory.name() + " (" + memory.path() + ")" + about, LONGEST_HEADING) + "\n"
                + excerpt + "\n";
    }
}
