package dev.satchel.model;

import java.util.List;
import java.util.function.Function;

/**
 * What a model is to make of some sources.
 *
 * @param instructions what to write, and what each field means
 * @param texts the fields that a claim has besides its text and evidence
 * @param scored whether a claim has a confidence. One under 0.5 is dropped before it is checked.
 * @param checking what else the second pass must hold a claim to
 * @param advice more for the model to know about a batch. It is no input, so a change in it sends nothing again.
 */
public record Task(
        String instructions,
        List<String> texts,
        boolean scored,
        String checking,
        Function<List<Excerpt>, List<String>> advice) {
    static final double LEAST_CONFIDENCE = 0.5;

    public Task(String instructions, List<String> texts, String checking) {
        this(instructions, texts, false, checking, batch -> List.of());
    }
}
