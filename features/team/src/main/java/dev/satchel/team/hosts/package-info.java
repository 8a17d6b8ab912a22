/**
 * Pull requests on GitHub, GitLab, Bitbucket, Gitea and Forgejo, hosted or one's own.
 *
 * <p>{@link dev.satchel.team.hosts.PullRequests} has the steps, which are the same everywhere; a dialect has one host's
 * addresses and field names. The token goes only to the API that this device was given: no redirect is followed, and no
 * link to a next page on another server.
 */
@NullMarked
package dev.satchel.team.hosts;

import org.jspecify.annotations.NullMarked;
