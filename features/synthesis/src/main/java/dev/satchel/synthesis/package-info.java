/**
 * Has a model propose text: one instruction file from several versions, a first one, the answer to a conflict, and
 * the match for a renamed file.
 *
 * <p>Where the user's own text is at stake, the model does not write the file. {@link JoinedDocument} puts the versions
 * together by code, and {@link PassageJoiner} lets the model replace only the passages that it cites. What it passes
 * over, or replaces by something unverified, stays word for word.
 */
@NullMarked
package dev.satchel.synthesis;

import org.jspecify.annotations.NullMarked;
