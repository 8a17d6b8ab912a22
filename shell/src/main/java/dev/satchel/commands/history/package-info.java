/** Commands that look back, and take changes back. None of them rewrites history: each adds a commit. */
@NullMarked
package dev.satchel.commands.history;

import org.jspecify.annotations.NullMarked;
