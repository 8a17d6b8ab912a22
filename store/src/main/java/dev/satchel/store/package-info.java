/**
 * A store as a whole: which one a command means ({@link dev.satchel.store.Stores}), its settings, and what this device
 * remembers about it.
 *
 * <p>What belongs to one clone and must never travel (the device's name, locks, allowed findings, an unfinished write)
 * lives in {@code .git/satchel/}. No pull can reach it there, and it moves with the folder.
 *
 * <p>A {@link dev.satchel.store.Store} is opened for one command and used by one thread. Opening is cheap: git is
 * loaded only when asked for.
 */
@NullMarked
package dev.satchel.store;

import org.jspecify.annotations.NullMarked;
