package dev.satchel.team.hosts;

import dev.satchel.base.Json;
import dev.satchel.files.PathRules;
import java.util.Map;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.Repository;

/** Bitbucket Data Center, whose API has nothing in common with the cloud's. */
record BitbucketServer(String repository) implements Dialect {
    @Override
    public Map<String, String> headers(String token) {
        return Map.of("Authorization", "Bearer " + token);
    }

    @Override
    public String path() {
        return "/projects/" + String.join("/repos/", Dialect.ownerAndName(repository)) + "/pull-requests";
    }

    @Override
    public String query(String branch) {
        return "at=" + Dialect.encode(Constants.R_HEADS + branch) + "&direction=OUTGOING&state=OPEN&limit=100";
    }

    @Override
    public Map<String, Object> request(String branch, String base, String title, String text) {
        return Json.object("title", title, "description", text, "fromRef", side(branch), "toRef", side(base));
    }

    @Override
    public PullRequest parse(Map<String, Object> json) {
        String url = Json.asList(Json.asObject(json.get("links")).get("self")).stream()
                .map(link -> Dialect.at(Json.asObject(link), "href"))
                .findFirst()
                .orElse("");
        return new PullRequest(
                Dialect.at(json, "id"), url, Repository.shortenRefName(Dialect.at(json, "fromRef", "id")));
    }

    @Override
    public boolean isDuplicate(HostApi.Answer answer) {
        return answer.status() == 409 && answer.text().contains("DuplicatePullRequestException");
    }

    private Map<String, Object> side(String branch) {
        Map<String, Object> project = Json.object("key", PathRules.fileName(PathRules.parent(repository)));
        Map<String, Object> where = Json.object("slug", PathRules.fileName(repository), "project", project);
        return Json.object("id", Constants.R_HEADS + branch, "repository", where);
    }
}
