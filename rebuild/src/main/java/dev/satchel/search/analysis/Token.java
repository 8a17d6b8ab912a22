package dev.satchel.search.analysis;

/** A term, and the characters that it was made from. */
public record Token(String term, int start, int end, Kind kind) {

    /** A word or a character takes a position of its own; the other kinds share the position before them. */
    public enum Kind {
        WORD,
        /** One character of a script that is written without spaces. */
        CHARACTER,
        /** Two such characters in a row. */
        PAIR,
        /** {@code rows} in {@code readAllRows}. */
        PART,
        /** {@code read_all_rows} as one word, or {@code c++} with its signs. */
        WHOLE,
        DATE
    }

    public boolean takesPosition() {
        return kind == Kind.WORD || kind == Kind.CHARACTER;
    }
}
