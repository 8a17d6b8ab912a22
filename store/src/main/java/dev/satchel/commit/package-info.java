/**
 * From files to commits. {@link dev.satchel.commit.WorkTree} finds what changed, {@link dev.satchel.commit.Committer}
 * passes it through the filters and the gate and keeps {@code MEMORY.md} true, and {@link dev.satchel.commit.Editor}
 * makes a command's plan one journal entry and one commit.
 *
 * <p>A file is read once: the bytes that the gate saw are the bytes that are committed. What the gate holds back never
 * becomes a git object at all, and simply goes on showing as changed.
 */
@NullMarked
package dev.satchel.commit;

import org.jspecify.annotations.NullMarked;
