/**
 * Syncs Claude Code's transcripts, file history, todos and prompt history through a git repository of their own.
 *
 * <p>That repository, the {@code Archive}, is a set of encrypted chunks that only grows, so two devices' states merge
 * by union and nothing conflicts. A chunk holds the new lines of a log, or one version of any other file. A sync
 * fetches ({@code ArchiveRemote}), adds what is new in the agent's folder ({@code ChunkPacker}), writes what has
 * arrived ({@code ChunkUnpacker}) and pushes. Only a chunk that has just arrived causes a write, which is why a transcript
 * that the agent deleted is neither deleted elsewhere nor brought back.
 *
 * <p>A transcript is a tree of messages. If two devices went on from the same one, each keeps its own branch and gets the
 * other as a new session ({@code SessionBranches}). {@code LineWriter} puts this device's folders into arriving lines.
 *
 * <p>Everything is streamed, and none of it takes the store's lock. {@link dev.satchel.conversations.Conversations}
 * syncs; {@link dev.satchel.conversations.Transcripts} reads what was said, masked.
 */
@NullMarked
package dev.satchel.conversations;

import org.jspecify.annotations.NullMarked;
