package dev.satchel.team.hosts;

import dev.satchel.base.Json;
import java.util.Map;

/** GitLab, hosted or self-managed. A project may lie in nested groups. */
record GitLab(String repository) implements Dialect {
    @Override
    public Map<String, String> headers(String token) {
        return Map.of("PRIVATE-TOKEN", token);
    }

    @Override
    public String path() {
        return "/projects/" + Dialect.encode(repository) + "/merge_requests";
    }

    @Override
    public String query(String branch) {
        return "source_branch=" + Dialect.encode(branch) + "&state=opened&per_page=100";
    }

    @Override
    public Map<String, Object> request(String branch, String base, String title, String text) {
        return Json.object(
                "title", title,
                "source_branch", branch,
                "target_branch", base,
                "description", text,
                "remove_source_branch", true);
    }

    @Override
    public PullRequest parse(Map<String, Object> json) {
        return new PullRequest(Dialect.at(json, "iid"), Dialect.at(json, "web_url"), Dialect.at(json, "source_branch"));
    }

    @Override
    public boolean isDuplicate(HostApi.Answer answer) {
        return answer.status() == 409 && answer.text().contains("Another open merge request already exists");
    }
}
