package dev.satchel.linked;

import dev.satchel.agents.Agent;
import dev.satchel.base.Json;
import dev.satchel.files.PathRules;
import dev.satchel.toolkit.Scope;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One link.
 *
 * @param folder in the store
 * @param path an agent's own folder, the top of a project, or any folder
 * @param companion for Claude Code the folder of its state file, for a project that of Claude Code's memory of it
 * @param agent whose folder {@code path} is. If {@code folder} is another agent's toolkit, the link only receives
 * @param excluded files that are not carried, by their names on either side, as in {@code .gitignore}
 * @param memoryOnly for a project: whether its agent files are left alone
 */
public record Link(
        String folder,
        Path path,
        @Nullable Path companion,
        @Nullable Agent agent,
        Set<Scope> scopes,
        Naming naming,
        List<String> excluded,
        boolean memoryOnly) {
    static final String TOOLKIT = "toolkit/";
    static final String REPOS = "repos/";

    public enum Kind {
        AGENT,
        PROJECT,
        FOLDER
    }

    public Link(
            String folder,
            Path path,
            @Nullable Path companion,
            @Nullable Agent agent,
            Set<Scope> scopes,
            Naming naming,
            List<String> excluded) {
        this(folder, path, companion, agent, scopes, naming, excluded, false);
    }

    public Kind kind() {
        return agent != null ? Kind.AGENT : folder.startsWith(REPOS) ? Kind.PROJECT : Kind.FOLDER;
    }

    /** What the user calls it: the agent, the project's id, or the workspace. */
    public String name() {
        return agent != null ? agent.id() : PathRules.fileName(folder);
    }

    /** The other agent whose toolkit this link applies, if it does. */
    public Optional<Agent> source() {
        return Optional.ofNullable(agent)
                .map(own -> Agent.named(PathRules.fileName(folder)))
                .filter(from -> from != agent);
    }

    public Link excluding(List<String> patterns) {
        return new Link(folder, path, companion, agent, scopes, naming, patterns, memoryOnly);
    }

    public Link namedBy(Naming names) {
        return new Link(folder, path, companion, agent, scopes, names, excluded, memoryOnly);
    }

    Link forMemoryOnly() {
        return new Link(folder, path, companion, agent, scopes, naming, excluded, true);
    }

    boolean isSameAs(Link other) {
        return folder.equals(other.folder) && path.equals(other.path);
    }

    Map<String, Object> toJson() {
        String agentId = agent == null ? null : agent.id();
        return Json.object(
                "folder",
                folder,
                "path",
                path,
                "companion",
                companion,
                "agent",
                agentId,
                "scopes",
                scopes.stream().sorted().map(Scope::id).toList(),
                "names",
                naming.rule().id(),
                "table",
                naming.table(),
                "excluded",
                excluded,
                "memoryOnly",
                memoryOnly);
    }

    static Link fromJson(Map<String, Object> json) {
        Map<String, String> table = new LinkedHashMap<>();
        Json.asObject(json.get("table")).forEach((local, stored) -> table.put(local, Json.asString(stored)));
        return new Link(
                Json.asString(json.get("folder")),
                Path.of(Json.asString(json.get("path"))),
                json.get("companion") instanceof String companion ? Path.of(companion) : null,
                json.get("agent") instanceof String agent ? Agent.named(agent) : null,
                Json.asStrings(json.get("scopes")).stream().map(Scope::named).collect(Collectors.toSet()),
                new Naming(Naming.Rule.named(Json.asString(json.get("names"))), table),
                Json.asStrings(json.get("excluded")),
                json.get("memoryOnly") instanceof Boolean only && only);
    }
}
