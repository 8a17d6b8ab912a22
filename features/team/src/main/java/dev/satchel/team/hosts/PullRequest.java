package dev.satchel.team.hosts;

/** An open pull request. The address is empty if the host gave none. */
public record PullRequest(String number, String url, String branch) {}
