/**
 * Links: a folder on this device that is kept in sync with a folder of the store.
 *
 * <p>A {@link dev.satchel.linked.Link} is what the user asked for, and is kept on this device only: a store can expose
 * no local folder. It consists of one or more {@code FolderPair}s. For every file, the {@code SyncedState} has the last
 * version that both sides shared, so a {@code FileComparison} can tell who changed what, and merge.
 *
 * <p>The {@link dev.satchel.linked.Carrier} does this under the store's lock. Changes to the store go through the
 * editor, and so the gate; changes outside it through the journal, which is their backup. The synced state is written
 * last: after a crash the same merge is only made again.
 *
 * <p>When an incoming change has to wait, what is on this device becomes the last shared state. The change then stays
 * incoming however long it waits, and local edits are still synced without reverting it.
 */
@NullMarked
package dev.satchel.linked;

import org.jspecify.annotations.NullMarked;
