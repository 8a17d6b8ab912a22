package dev.satchel.team.hosts;

import dev.satchel.base.Json;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One repository's pull requests. */
public final class PullRequests {
    private static final int MOST_PAGES = 50;
    private static final Pattern NEXT_LINK = Pattern.compile("<([^<>]*)>\\s*;\\s*rel=\"?next");

    private final Dialect dialect;
    private final HostApi api;

    PullRequests(Dialect dialect, HostApi api) {
        this.dialect = dialect;
        this.api = api;
    }

    /** The open one from this branch. */
    public Optional<PullRequest> find(String branch) {
        String first = api.address(dialect.path() + "?" + dialect.query(branch));
        Optional<String> page = Optional.of(first);
        for (int pages = 0; page.isPresent() && pages < MOST_PAGES; pages++) {
            HostApi.Answer answer = api.accepted(api.send(page.get(), null));
            Object json = answer.json();
            for (Object item : Json.asList(
                    json instanceof List ? json : Json.asObject(json).get("values"))) {
                PullRequest request = dialect.parse(Json.asObject(item));
                if (request.branch().equals(branch)) {
                    return Optional.of(request);
                }
            }
            page = next(first, answer, Json.asObject(json));
        }
        return Optional.empty();
    }

    /** Opens one, or returns the one that the branch has. Asking twice is harmless, so a failed request is repeated. */
    public PullRequest open(String branch, String base, String title, String text) {
        HostApi.Answer answer = api.send(api.address(dialect.path()), dialect.request(branch, base, title, text));
        if (dialect.isDuplicate(answer)) {
            // A host's list may lag behind, and GitLab names the number in its refusal.
            Matcher number = Pattern.compile("!(\\d+)").matcher(answer.text());
            return find(branch).orElseGet(() -> new PullRequest(number.find() ? number.group(1) : "", "", branch));
        }
        PullRequest opened = dialect.parse(Json.asObject(api.accepted(answer).json()));
        if (opened.number().isEmpty()) {
            throw HostApi.unreadable();
        }
        return new PullRequest(opened.number(), opened.url(), branch);
    }

    private static Optional<String> next(String first, HostApi.Answer answer, Map<String, Object> body) {
        Matcher link = NEXT_LINK.matcher(String.join(",", answer.headers().allValues("Link")));
        return (link.find() ? Optional.of(link.group(1)) : present(Dialect.at(body, "next")))
                .or(() -> present(answer.header("X-Next-Page")).map(page -> first + "&page=" + Dialect.encode(page)))
                .or(() -> present(Dialect.at(body, "nextPageStart"))
                        .map(start -> first + "&start=" + Dialect.encode(start)));
    }

    private static Optional<String> present(String text) {
        return text.isBlank() ? Optional.empty() : Optional.of(text);
    }
}
