/**
 * What stands between a file on disk and its blob in git. {@code .gitattributes} says which paths go through
 * git-crypt; any other filter is a refusal, because Satchel runs no program that a store names.
 *
 * <p>{@code .gitattributes} is synced, so a pull could switch encryption off. Each device therefore pins the rules it has
 * seen in {@code .git/info/attributes}, which outranks every other attributes file for Satchel and plain git alike.
 * Pins grow by themselves and shrink only when the user approves.
 */
@NullMarked
package dev.satchel.filter;

import org.jspecify.annotations.NullMarked;
