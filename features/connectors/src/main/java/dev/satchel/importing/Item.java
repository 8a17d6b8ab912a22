package dev.satchel.importing;

import java.time.Instant;

/**
 * One file on its way into the store.
 *
 * @param origin what reports call it
 * @param path where it should go
 * @param identity what makes it the same item in a later run; empty if that is its path and text
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
record Item(String origin, String path, byte[] bytes, Instant time, String identity, boolean executable) {}
