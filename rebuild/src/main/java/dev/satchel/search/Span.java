package dev.satchel.search;

/** The characters of a string from {@code start} up to, but without, {@code end}. */
public record Span(int start, int end) {}
