package dev.satchel.relevance;

import dev.satchel.files.PathRules;
import dev.satchel.memory.Memory;
import dev.satchel.search.analysis.Token;
import dev.satchel.search.analysis.Tokenizer;
import java.io.IOException;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/** A memory that may bear on a prompt, with its secrets masked, and the terms by which it says what it is about. */
record Candidate(Memory memory, Set<String> title, Tokenizer tokenizer) {
    static final int PASSAGE_CHARACTERS = 400;
    /** A longer name and description tell no more of what a memory is about than its text does. */
    private static final int TITLE_CHARACTERS = 250;

    /** Empty if the file has gone. */
    interface Reader {
        Optional<Candidate> read(String path) throws IOException;
    }

    static Candidate of(Memory memory, Tokenizer tokenizer) {
        String heading = String.join(
                " ", PathRules.stem(memory.path()), memory.name(), String.join(" ", memory.tags()), memory.summary());
        return new Candidate(memory, terms(heading, 0, TITLE_CHARACTERS, tokenizer), tokenizer);
    }

    /** The terms of the passage that starts at this place in the body. */
    Set<String> passage(String body, int start) {
        return terms(body, start, PASSAGE_CHARACTERS, tokenizer);
    }

    private static Set<String> terms(String text, int from, int length, Tokenizer tokenizer) {
        Set<String> terms = new HashSet<>();
        for (Token token : tokenizer.tokens(text, from, Math.min(text.length(), from + length))) {
            terms.add(token.term());
        }
        return terms;
    }
}
