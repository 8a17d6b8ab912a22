/**
 * Making a store. New, cloned, adopted and moved over from bobusang are one procedure: get a repository, take in what
 * the folder and the remote have, add what is missing, and sync. Running it again changes nothing.
 */
@NullMarked
package dev.satchel.setup;

import org.jspecify.annotations.NullMarked;
