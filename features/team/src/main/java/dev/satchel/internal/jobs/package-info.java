/** Where each git host looks for a CI job. The team's merge and the store's synthesis both have one. */
@NullMarked
package dev.satchel.internal.jobs;

import org.jspecify.annotations.NullMarked;
