package dev.satchel.merge;

import java.time.Instant;

/** One side of a merge: its bytes, and the device and time that a conflict marker would name. */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed, and copying would double a merge's memory.
public record Version(byte[] bytes, String device, Instant time) {}
