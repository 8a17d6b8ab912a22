package dev.satchel.linked;

import static java.util.Objects.requireNonNullElse;

import dev.satchel.agents.Agent;
import dev.satchel.base.SatchelException;
import dev.satchel.files.PathRules;
import dev.satchel.home.Environment;
import dev.satchel.internal.agents.KnownAgent;
import dev.satchel.store.Store;
import dev.satchel.store.Stores;
import dev.satchel.toolkit.Scope;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Makes {@link Link}s from what the user typed, and refuses those that would do harm. Nothing is saved here. */
public record NewLinks(Store store) {
    private static final Pattern OPEN_FOLDERS =
            Pattern.compile("workspaces/.+|memory/(core|domain|archive)/.+|notes/.+");
    private static final Pattern CLOSED_FOLDERS = Pattern.compile(
            "(?i)(workspaces|memory|notes|toolkit|repos|devices|usage|overrides|names|team|\\..*)(/.*)?");

    /** With {@code from}, the link applies that agent's toolkit to this one. No scopes means all that there are. */
    public Link agent(Agent agent, @Nullable Agent from, Set<Scope> wanted) throws IOException {
        Environment environment = store.environment();
        boolean translated = from != null && from != agent;
        Set<Scope> possible = translated ? Scope.TRANSLATABLE : EnumSet.allOf(Scope.class);
        if (!possible.containsAll(wanted)) {
            throw SatchelException.usage(
                    "One agent can take only instructions, skills and mcp from another.",
                    "Leave out the other scopes.");
        }
        String folder = Link.TOOLKIT + requireNonNullElse(from, agent).id();
        Optional<String> mcpFolder = KnownAgent.valueOf(agent.name()).mcpFolder(environment.variables());
        Path companion = mcpFolder.map(environment::path).orElse(null);
        Set<Scope> scopes = wanted.isEmpty() ? possible : wanted;
        return new Link(folder, agent.directory(environment), companion, agent, scopes, Naming.SAME, List.of());
    }

    /** {@code as} is a workspace's name, or a folder of the store; null takes the folder's own name. */
    public Link folder(Path typed, @Nullable String as, Naming naming) throws IOException {
        Path path = PairReader.realPlace(typed);
        String name = as == null
                ? PathRules.portableName(String.valueOf(path.getFileName())).replaceFirst("^\\.+", "")
                : as.replaceFirst("/+$", "");
        boolean isStoreFolder =
                as != null && name.contains("/") && CLOSED_FOLDERS.matcher(name).matches();
        String folder = isStoreFolder ? name : "workspaces/" + name;
        if (!OPEN_FOLDERS.matcher(folder).matches()
                || !PathRules.isSafe(folder)
                || folder.contains("/.")
                || PathRules.portabilityProblem(folder).isPresent()) {
            throw SatchelException.usage(
                    "A folder cannot be linked as `" + name + "`.",
                    "Give --as a plain name, or a folder under workspaces/, notes/ or one of the tiers in memory/.");
        }
        for (Map.Entry<String, String> row : naming.table().entrySet()) {
            if (!PathRules.isSafe(row.getKey())
                    || !PathRules.isSafe(row.getValue())
                    || Collections.frequency(naming.table().values(), row.getValue()) > 1) {
                throw SatchelException.usage(
                        "`" + row.getKey() + "=" + row.getValue() + "` cannot be mapped.",
                        "Give each file one name on each side, from the top of its folder.");
            }
        }
        if (!Files.isDirectory(Files.exists(path) ? path : store.root().resolve(folder))) {
            throw SatchelException.failed(
                    typed + " is not a folder, nor an agent that Satchel knows.",
                    "Name a folder, or one of: " + String.join(", ", Agent.ids()) + ".");
        }
        Link link = new Link(folder, path, null, null, Set.of(), naming, List.of());
        requireApart(link);
        return link;
    }

    private void requireApart(Link link) throws IOException {
        Path path = link.path();
        Environment environment = store.environment();
        List<Path> guarded = new ArrayList<>(List.of(store.root(), store.home().cache()));
        new Stores(store.home()).all().forEach(entry -> guarded.add(entry.root()));
        guarded.add(store.home().root());
        for (Path own : guarded) {
            if (overlap(path, PairReader.realPlace(own))) {
                throw SatchelException.failed(
                        path + " holds, or lies in, Satchel's own folder " + own + ".", "Link a folder apart from it.");
            }
        }
        for (Agent agent : Agent.values()) {
            KnownAgent known = KnownAgent.valueOf(agent.name());
            for (String typed : known.possibleFolders(environment.variables()).toList()) {
                Path own = environment.path(typed);
                if ((Files.exists(own) || own.equals(agent.directory(environment)))
                        && PairReader.realPlace(own).startsWith(path)) {
                    throw SatchelException.failed(
                            path + " holds the folder of " + agent.title() + ", with its sign-in and transcripts.",
                            "`satchel link " + agent.id() + "` carries what is safe to.");
                }
            }
        }
        for (Link other : new LinkList(store).all()) {
            if (other.kind() == Link.Kind.FOLDER && !other.isSameAs(link) && overlap(path, other.path())) {
                throw SatchelException.failed(
                        other.path() + " is linked already, as " + other.folder() + ".",
                        "`satchel unlink " + other.name() + "` ends that link first.");
            }
        }
    }

    private static boolean overlap(Path one, Path other) {
        return one.startsWith(other) || other.startsWith(one);
    }
}
