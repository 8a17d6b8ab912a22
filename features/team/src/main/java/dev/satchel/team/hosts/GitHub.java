package dev.satchel.team.hosts;

import dev.satchel.base.Json;
import java.util.Map;

/** GitHub, and GitHub Enterprise Server. */
record GitHub(String repository) implements Dialect {
    @Override
    public Map<String, String> headers(String token) {
        return Map.of(
                "Authorization", "Bearer " + token,
                "Accept", "application/vnd.github+json",
                "X-GitHub-Api-Version", "2022-11-28");
    }

    @Override
    public String path() {
        return "/repos/" + String.join("/", Dialect.ownerAndName(repository)) + "/pulls";
    }

    @Override
    public String query(String branch) {
        return "head=" + Dialect.ownerAndName(repository).get(0) + Dialect.encode(":" + branch)
                + "&state=open&per_page=100";
    }

    @Override
    public Map<String, Object> request(String branch, String base, String title, String text) {
        return Json.object("title", title, "head", branch, "base", base, "body", text);
    }

    @Override
    public PullRequest parse(Map<String, Object> json) {
        return new PullRequest(
                Dialect.at(json, "number"), Dialect.at(json, "html_url"), Dialect.at(json, "head", "ref"));
    }

    @Override
    public boolean isDuplicate(HostApi.Answer answer) {
        return answer.status() == 422 && answer.text().contains("A pull request already exists");
    }
}
