package dev.satchel.commands.agent;

import dev.satchel.commands.agent.Hook.Answer;
import dev.satchel.internal.handlers.Calls;
import dev.satchel.internal.operations.PromptSearch;
import dev.satchel.memory.Memory;
import dev.satchel.memory.Source;
import dev.satchel.relevance.Relevance;
import dev.satchel.relevance.Relevance.Bearing;
import dev.satchel.store.Store;
import dev.satchel.text.Words;
import java.io.IOException;
import java.util.List;

/** Gives the agent the memories that clearly bear on a prompt, each once in a session. */
record PromptRecall(Hook hook) {
    private static final int LONGEST_EXCERPT = 700;
    private static final int LONGEST_HEADING = 250;

    Answer answer() throws IOException {
        Relevance relevance = new Relevance(hook.input().text("prompt"));
        if (relevance.hasNoTopic()) {
            return Answer.NONE;
        }
        Store store = hook.openStore();
        List<Bearing> found = PromptSearch.run(Calls.context(hook.call()), relevance);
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
        String heading = "Memories that may bear on this prompt, from the user's files under " + store.root() + ":\n";
        return text.isEmpty() ? Answer.NONE : new Answer(heading + text, List.of());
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
