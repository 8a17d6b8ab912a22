/** What links and conversations both need to know about Claude Code: where it keeps its own memory of a project. */
@NullMarked
package dev.satchel.internal.claude;

import org.jspecify.annotations.NullMarked;
