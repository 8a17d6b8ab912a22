package dev.satchel.team.member;

import dev.satchel.base.Json;
import dev.satchel.files.PathRules;
import dev.satchel.git.RemoteUrls;
import dev.satchel.team.TeamLayout;
import dev.satchel.team.hosts.HostAccess;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * One team as this device has joined it.
 *
 * @param name the team's folder under {@code team/}
 * @param folder the team's folder in its repository; empty for the top
 * @param member the name of the member's own folder
 * @param projects what is shared and received; empty for all
 * @param pullRequests whether a share is a pull request rather than a push
 */
public record Membership(
        String name,
        String url,
        String folder,
        String member,
        List<String> projects,
        boolean pullRequests,
        HostAccess access) {

    /** Whether a memory of this project may go to the team. {@code app} and {@code acme/app} are one project. */
    public boolean sends(String project) {
        return isAmong(project, projects);
    }

    /** Whether the list is empty or names the project. */
    public static boolean isAmong(String project, List<String> projects) {
        String own = "/" + PathRules.fold(project.isEmpty() ? TeamLayout.GENERAL : project);
        return projects.isEmpty()
                || projects.stream()
                        .map(name -> "/" + PathRules.fold(name))
                        .anyMatch(name -> name.endsWith(own) || own.endsWith(name));
    }

    /** Whether this project's folder is delivered. */
    boolean receives(String projectFolder) {
        return projects.isEmpty() || projects.stream().map(TeamLayout::project).anyMatch(projectFolder::equals);
    }

    /** The address, fit to show. */
    public String shownUrl() {
        return RemoteUrls.withoutCredentials(url);
    }

    Membership as(String otherMember) {
        return new Membership(name, url, folder, otherMember, projects, pullRequests, access);
    }

    Map<String, Object> json() {
        return Json.object(
                "url", url,
                "folder", folder,
                "member", member,
                "projects", projects,
                "pullRequests", pullRequests,
                "host", access.host(),
                "api", access.api(),
                "repository", access.repository(),
                "tokenFile", access.tokenFile());
    }

    static Membership of(String name, Map<String, Object> json) {
        UnaryOperator<String> text = key -> Json.asString(json.get(key));
        return new Membership(
                name,
                text.apply("url"),
                text.apply("folder"),
                text.apply("member"),
                Json.asStrings(json.get("projects")),
                text.apply("pullRequests").equals("true"),
                new HostAccess(
                        text.apply("host"), text.apply("api"), text.apply("repository"), text.apply("tokenFile")));
    }
}
