/**
 * Recognises private text wherever it turns up. Text is private if it is, or ever was, in an encrypted file or in one
 * that git ignores.
 *
 * <p>{@code PrivateFileList} keeps hashes of such text on this device, and {@link
 * dev.satchel.internal.privacy.PrivateText} answers the gate's question: does this clear file repeat any of it? No
 * command has to say what it moved, so a move by hand or by plain git is caught in the same way.
 *
 * <p>Two files may also share words by chance, or through a template. {@code Overlap} tells that from a copy.
 */
@NullMarked
package dev.satchel.internal.privacy;

import org.jspecify.annotations.NullMarked;
