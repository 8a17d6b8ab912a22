/**
 * This machine: its environment variables, Satchel's own folders, and {@code config.json}.
 *
 * <p>Nothing else in the libraries asks the JVM for a variable or the home folder. They are handed an {@link
 * dev.satchel.home.Environment}, so one process can play several devices.
 */
@NullMarked
package dev.satchel.home;

import org.jspecify.annotations.NullMarked;
