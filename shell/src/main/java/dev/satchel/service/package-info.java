/**
 * Has the system run Satchel: {@code serve} under a service manager, or {@code sync} from cron.
 *
 * <p>A {@code Job} is what to run, with all the environment that it needs, since a manager gives it almost none. A
 * {@code ServiceManager} compares that with what is installed and returns the {@code Steps} between the two, which the
 * commands show or carry out. Steps stop the old service before they write its file, so whichever of them fails, the
 * next run sees what is left to do.
 */
@NullMarked
package dev.satchel.service;

import org.jspecify.annotations.NullMarked;
