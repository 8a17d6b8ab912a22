package dev.satchel.commands.agent;

import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.commands.Background;
import dev.satchel.commands.agent.Hook.Answer;
import dev.satchel.memory.Memory;
import dev.satchel.relevance.Relevance;
import dev.satchel.relevance.Relevance.Bearing;
import dev.satchel.store.Store;
import dev.satchel.text.Words;
import java.io.IOException;
import java.time.Duration;
import java.util.List;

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

    private static String section(Bearing bearing) {
        Memory memory = bearing.memory();
        String body = memory.body().strip();
        String excerpt = body.length() <= LONGEST_EXCERPT
                ? body
                : "Excerpt: " + Words.shorten(bearing.passage().strip(), LONGEST_EXCERPT);
        String about = memory.description().isEmpty() ? "" : ": " + memory.description();
        return "\n### " + Words.shorten(memory.name() + " (" + memory.path() + ")" + about, LONGEST_HEADING) + "\n"
                + excerpt + "\n";
    }
}
