/**
 * Search by meaning, with the MiniLM model on ONNX Runtime. Internal to {@code dev.satchel.search}.
 *
 * <p>Each passage of an English memory has a vector. Vectors are slow to make, so they are kept apart from the keyword
 * index, in a log keyed by content: a move, a keyword rebuild or a crash loses none, an edit costs only the passages
 * that it touched, and embedding shares no lock with a keyword search.
 */
@NullMarked
package dev.satchel.search.meaning;

import org.jspecify.annotations.NullMarked;
