package dev.satchel.model;

/**
 * A text that a model may read and cite.
 *
 * @param name how its owner knows it again, such as a path; the parts of a text that was split share it
 * @param about what the model is told of it
 */
public record Excerpt(String name, String about, String text) {
    /** What it takes in a request, framed. */
    int tokens() {
        return TokenEstimate.in(about) + TokenEstimate.in(text) + 14;
    }
}
