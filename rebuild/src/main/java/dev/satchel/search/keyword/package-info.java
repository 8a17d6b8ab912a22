/**
 * The Lucene index and its queries. Internal to {@code dev.satchel.search}.
 *
 * <p>A memory is one document, which carries a <em>stamp</em> (a hash of its path, size and time) and a <em>digest</em>
 * (a hash of its text). The index is level with the files when the stamps on both sides have the same sum, so the
 * usual search takes no lock and writes nothing. Otherwise one process at a time reads the files whose stamps differ.
 *
 * <p>Nothing is synced to disk. Instead every checksum is verified when the index is opened, and {@link
 * dev.satchel.search.keyword.KeywordIndex} answers any failure by building it again.
 */
@NullMarked
package dev.satchel.search.keyword;

import org.jspecify.annotations.NullMarked;
