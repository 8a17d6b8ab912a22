/**
 * The dashboard's server: a page of static files, and the JSON API that the page and scripts call.
 *
 * <p>A request passes the {@code Guard}, then gets an {@code Assets} file or one of the API's routes, which {@code
 * dashboard.api} defines. Jetty starts with the first connection, so a resident process whose page nobody opens never
 * loads it.
 *
 * <p>The page's own code is in this package's resources, under {@code web/}.
 */
@NullMarked
package dev.satchel.dashboard;

import org.jspecify.annotations.NullMarked;
