/** The entry point, and the one list of all commands. To add a command, write its class and name it in the catalog. */
@NullMarked
package dev.satchel.app;

import org.jspecify.annotations.NullMarked;
