/**
 * Finds secrets in text and bytes. It knows nothing of git, files or what the user has allowed.
 *
 * <pre>{@code
 * for (Secret secret : SecretScanner.standard().scan(bytes)) {
 *     warn("line " + secret.line() + " looks like " + secret.title() + " (" + secret.preview() + ")");
 * }
 * }</pre>
 *
 * <p>Rules are data ({@code rules.json}). One pass finds every rule's keywords; only the text around them is looked at
 * again. A rule with a pattern runs it there, on RE2J. A rule without one takes its keywords as labels, and looks for
 * the value that a label introduces. One rule has neither, and goes by shape alone ({@code UnlistedKeys}). Otherwise the value must then pass a {@code Judge}, which is what keeps
 * placeholders, paths and words out. Time is linear in the input, and everything public is immutable.
 */
@NullMarked
package dev.satchel.secrets;

import org.jspecify.annotations.NullMarked;
