/**
 * Distils memories into proposed rules and a knowledge base, under {@code distilled/}.
 *
 * <p>A {@link Rule} is a markdown file of its own, so that devices and reviewers can settle rules side by side. It
 * reaches no agent until it is accepted, which makes a memory of it. The file stays whatever the verdict: that is how
 * {@link RuleFiles} knows a rule again when a model proposes it in other words.
 */
@NullMarked
package dev.satchel.distill;

import org.jspecify.annotations.NullMarked;
