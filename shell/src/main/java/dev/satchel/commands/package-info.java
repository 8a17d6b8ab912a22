/**
 * What several commands share: applying a plan, reporting what the gate held back, the user's editor and background
 * work. The commands themselves are in the packages below, one small class each.
 */
@NullMarked
package dev.satchel.commands;

import org.jspecify.annotations.NullMarked;
