package dev.satchel.merge;

/** What a merge made of one file. No outcome loses anything. */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed, and copying would double a merge's memory.
public sealed interface Merged {
    /** What belongs at the file's path. */
    byte[] bytes();

    record Clean(byte[] bytes) implements Merged {}

    /** Both versions of some words are in the file, between conflict markers. */
    record Conflicted(byte[] bytes) implements Merged {}

    /** The file cannot hold both versions, so {@code other} goes into a copy beside it. */
    record BothCopies(byte[] bytes, Version other) implements Merged {}
}
