/**
 * Where a memory holds, and whether it still does. Every door asks here before it gives an agent anything.
 *
 * <pre>{@code
 * MemoryScope scope = MemoryScope.of(store);
 * scope.isCurrentHere("memory/core/style.md");   // this project's or everyone's, and not replaced or expired
 * scope.state("memory/domain/db.md");            // SUPERSEDED
 * scope.index().replacementsOf("memory/domain/db.md");
 * }</pre>
 *
 * <p>{@link Metadata} is what one file says of itself, and {@link Place} is the project that the caller is in. That a
 * memory is superseded stands only in the memory that replaces it, so a {@link MetadataIndex} covers the whole store.
 * Search gets one from its own index, and all other callers from the {@link MetadataCache}.
 */
@NullMarked
package dev.satchel.internal.scope;

import org.jspecify.annotations.NullMarked;
