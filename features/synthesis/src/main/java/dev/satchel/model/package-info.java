/**
 * Asks a language model, and checks what it says.
 *
 * <p>Every use has one shape. {@link Intake} lets texts through the gate, a {@link Task} says what to make of them,
 * and {@link Model#run} returns {@link Claim}s, each with quotations that code has found in its sources and the verdict
 * of a second pass. Callers turn claims into a plan; no text of a model's reaches a file any other way.
 *
 * <p>A reply is untrusted. It chooses no path, and {@link Markup} keeps it from forging Satchel's markers. The client
 * library is touched by {@code ApiProvider} and {@code ModelTransport} alone, so it loads only when a request is sent.
 */
@NullMarked
package dev.satchel.model;

import org.jspecify.annotations.NullMarked;
