/**
 * What every command is made of, and how one is run.
 *
 * <p>An {@link dev.satchel.command.Action} describes itself once, in a {@link dev.satchel.command.Spec}; parsing, help
 * and completion all come from that. The {@link dev.satchel.command.Dispatcher} registers the actions with Spring
 * Shell, without an application context, and gives each run a {@link dev.satchel.command.Call}. The action reads its
 * input from the call, calls an operation, and tells the {@link dev.satchel.command.Reply} both the
 * sentences and the JSON fields. It never prints, and fails by throwing.
 */
@NullMarked
package dev.satchel.command;

import org.jspecify.annotations.NullMarked;
