package dev.satchel.commands.agent;

import dev.satchel.internal.recall.Labels;
import dev.satchel.internal.scope.MemoryScope;
import dev.satchel.memory.Memory;
import dev.satchel.memory.Source;
import dev.satchel.memory.Tier;
import dev.satchel.store.Store;
import dev.satchel.text.Words;
import java.io.IOException;
import java.util.List;
import java.util.function.UnaryOperator;

/** Words a memory that an agent is given in the middle of a session. The memory is masked already. */
record MemorySection(Labels labels, UnaryOperator<String> mask) {
    private static final int LONGEST_EXCERPT = 700;
    /** The briefing has all of core, so a reminder is enough. */
    private static final int LONGEST_OF_CORE = 200;

    private static final int LONGEST_HEADING = 250;
    private static final int LONGEST_LABEL = 300;
    private static final int MOST_REPLACED = 3;

    static MemorySection of(Hook hook, Store store, MemoryScope scope) {
        return new MemorySection(new Labels(store, scope), hook.call().console()::mask);
    }

    /** The whole body if it is short, and else the start of {@code passage}. */
    String of(Memory memory, String passage) throws IOException {
        int longest = Tier.CORE.holds(memory.path()) ? LONGEST_OF_CORE : LONGEST_EXCERPT;
        String body = memory.body().strip();
        String excerpt = body.length() <= longest ? body : "Excerpt: " + Words.shorten(passage.strip(), longest);
        String about = memory.description().isEmpty() ? "" : ": " + memory.description();
        String caution = Source.of(memory.path()).caution();
        if (!caution.isEmpty()) {
            // Quoted, so that no line of it can pass for a heading of Satchel's.
            excerpt = "This was " + caution + ":\n> " + excerpt.replace("\n", "\n> ");
        }
        return "\n### " + line(memory.name() + " (" + memory.path() + ")" + about, LONGEST_HEADING) + "\n["
                + line(label(memory), LONGEST_LABEL) + "]\n" + excerpt + "\n";
    }

    private String label(Memory memory) throws IOException {
        MemoryScope scope = labels.scope();
        List<String> replaced = scope.index().replacedBy(memory.path()).stream()
                .filter(old -> scope.holdsHere(old) && scope.index().isSuperseded(old))
                .toList();
        List<String> rivals = scope.index().rivalsOf(memory.path()).stream()
                .filter(scope::isCurrentHere)
                .toList();
        return labels.of(memory).words()
                + (replaced.isEmpty() ? "" : "; replaces " + Words.some(replaced, MOST_REPLACED))
                + (rivals.isEmpty() ? "" : "; may disagree with " + Words.some(rivals, MOST_REPLACED));
    }

    private String line(String text, int longest) {
        return Words.shorten(mask.apply(text).replace('\n', ' '), longest);
    }
}
