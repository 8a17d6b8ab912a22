package dev.satchel.importing;

import java.time.Instant;

/**
 * A file that an import wants to add to the store.
 *
 * @param origin what reports call it
 * @param path where it should go
 * @param identity what makes it the same file in a later run; empty if that is its path and text
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
record ImportedFile(String origin, String path, byte[] bytes, Instant time, String identity, boolean executable) {}
