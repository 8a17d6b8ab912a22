package dev.satchel.team.hosts;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.Json;
import java.util.Base64;
import java.util.Map;

/** Bitbucket Cloud. With an email address the token is an account's API token; without, an access token. */
record BitbucketCloud(String repository, String email) implements Dialect {
    @Override
    public Map<String, String> headers(String token) {
        String login = Base64.getEncoder().encodeToString((email + ":" + token).getBytes(UTF_8));
        return Map.of("Authorization", email.isEmpty() ? "Bearer " + token : "Basic " + login);
    }

    @Override
    public String path() {
        return "/repositories/" + String.join("/", Dialect.ownerAndName(repository)) + "/pullrequests";
    }

    @Override
    public String query(String branch) {
        // A query replaces the default of open ones only.
        return "q=" + Dialect.encode("source.branch.name=\"" + branch + "\" AND state=\"OPEN\"") + "&pagelen=50";
    }

    @Override
    public Map<String, Object> request(String branch, String base, String title, String text) {
        return Json.object("title", title, "description", text, "source", side(branch), "destination", side(base));
    }

    @Override
    public PullRequest parse(Map<String, Object> json) {
        return new PullRequest(
                Dialect.at(json, "id"),
                Dialect.at(json, "links", "html", "href"),
                Dialect.at(json, "source", "branch", "name"));
    }

    /** It updates the open one and returns it instead. */
    @Override
    public boolean isDuplicate(HostApi.Answer answer) {
        return false;
    }

    private static Map<String, Object> side(String branch) {
        return Json.object("branch", Json.object("name", branch));
    }
}
