package dev.satchel.commands.agent;

import dev.satchel.commands.agent.Hook.Answer;
import dev.satchel.internal.handlers.Calls;
import dev.satchel.internal.operations.PromptSearch;
import dev.satchel.relevance.Relevance;
import dev.satchel.relevance.Relevance.Bearing;
import dev.satchel.store.Store;
import java.io.IOException;
import java.util.List;

/** Gives the agent the memories that clearly bear on a prompt, each once in a session. */
record PromptRecall(Hook hook) {

    Answer answer() throws IOException {
        Relevance relevance = new Relevance(hook.input().text("prompt"));
        if (relevance.hasNoTopic()) {
            return Answer.NONE;
        }
        Store store = hook.openStore();
        Relevance.Scoped result =
                PromptSearch.run(Calls.context(hook.call()), relevance).orElse(null);
        if (result == null || result.found().isEmpty()) {
            return Answer.NONE;
        }
        List<Bearing> found = result.found();
        List<String> unseen = new SessionLog(store, hook)
                .claimUnseen(found.stream().map(each -> each.memory().path()).toList());
        MemorySection sections = MemorySection.of(hook, store, result.scope());
        StringBuilder text = new StringBuilder();
        for (Bearing bearing : found) {
            if (unseen.contains(bearing.memory().path())) {
                text.append(sections.of(bearing.memory(), bearing.passage()));
            }
        }
        String heading = "Memories that may bear on this prompt, from the user's files under " + store.root() + ":\n";
        return text.isEmpty() ? Answer.NONE : new Answer(heading + text, List.of());
    }
}
