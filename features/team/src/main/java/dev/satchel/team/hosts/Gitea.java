package dev.satchel.team.hosts;

import dev.satchel.base.Json;
import java.util.Map;

/** Gitea, and Forgejo, which has the same API for this. */
record Gitea(String repository) implements Dialect {
    @Override
    public Map<String, String> headers(String token) {
        return Map.of("Authorization", "token " + token);
    }

    @Override
    public String path() {
        return "/repos/" + String.join("/", Dialect.ownerAndName(repository)) + "/pulls";
    }

    /** The list cannot be narrowed to a branch. */
    @Override
    public String query(String branch) {
        return "state=open&limit=50";
    }

    @Override
    public Map<String, Object> request(String branch, String base, String title, String text) {
        return Json.object("title", title, "head", branch, "base", base, "body", text);
    }

    /** A fork's branch of the same name is not ours, so it is given none. */
    @Override
    public PullRequest parse(Map<String, Object> json) {
        boolean fromFork = !Dialect.at(json, "head", "repo_id").equals(Dialect.at(json, "base", "repo_id"));
        return new PullRequest(
                Dialect.at(json, "number"),
                Dialect.at(json, "html_url"),
                fromFork ? "" : Dialect.at(json, "head", "ref"));
    }

    @Override
    public boolean isDuplicate(HostApi.Answer answer) {
        return answer.status() == 409 && answer.text().contains("pull request already exists");
    }
}
