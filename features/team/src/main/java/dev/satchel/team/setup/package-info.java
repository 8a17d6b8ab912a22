/**
 * A team's repository as a work tree: writing a new one from {@code store-template/team/}, and committing and pushing in
 * one. This is the side of CI and of whoever looks after the repository, so it needs no store and no Satchel home.
 */
@NullMarked
package dev.satchel.team.setup;

import org.jspecify.annotations.NullMarked;
