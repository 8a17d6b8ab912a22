package dev.satchel.team.hosts;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.Json;
import dev.satchel.files.PathRules;
import java.net.URLEncoder;
import java.util.List;
import java.util.Map;

/** One host's way to say the same things. Paths are below the API's address. */
sealed interface Dialect permits GitHub, GitLab, BitbucketCloud, BitbucketServer, Gitea {
    Map<String, String> headers(String token);

    /** Where a pull request is posted. */
    String path();

    /** The query for the open pull requests from a branch. */
    String query(String branch);

    Map<String, Object> request(String branch, String base, String title, String text);

    PullRequest parse(Map<String, Object> json);

    /** Whether a refusal means that the branch has an open pull request already. */
    boolean isDuplicate(HostApi.Answer answer);

    static String encode(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }

    /** The last two parts of a repository's path, each encoded. */
    static List<String> ownerAndName(String repository) {
        return List.of(
                encode(PathRules.fileName(PathRules.parent(repository))), encode(PathRules.fileName(repository)));
    }

    /** The text at the end of a chain of keys; empty if there is none. */
    static String at(Map<String, Object> json, String... keys) {
        Object value = json;
        for (String key : keys) {
            value = Json.asObject(value).get(key);
        }
        return Json.asString(value);
    }
}
