/**
 * {@code satchel serve}: an optional process that keeps stores synced and warm, and answers for hooks and searches.
 *
 * <p>It holds no truth. A {@code StoreSyncWorker} for each store syncs it under the same locks as any command, and the
 * {@code CallServer} runs the same commands as the launcher would, with the caller's environment. So it may be killed,
 * stopped or absent at any moment: the launcher then starts a JVM, as it does without it.
 *
 * <p>The launcher must reach it without starting a JVM, from any POSIX shell. So the door is a folder of named pipes
 * that only the owner can enter, rather than a socket, which a shell cannot open. The other side of the protocol is
 * {@code hooks/resident/ask.sh}.
 */
@NullMarked
package dev.satchel.resident;

import org.jspecify.annotations.NullMarked;
