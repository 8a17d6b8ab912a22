package dev.satchel.commit;

import dev.satchel.files.PathRules;
import dev.satchel.gate.Gate;
import dev.satchel.git.Blob;
import dev.satchel.git.Delta;
import dev.satchel.home.Environment;
import dev.satchel.internal.agents.KnownAgent;
import dev.satchel.internal.agents.KnownAgent.Role;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Source;
import dev.satchel.memory.Tier;
import dev.satchel.store.Store;
import dev.satchel.text.Words;
import java.io.IOException;
import java.time.ZoneId;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.PersonIdent;

/** Commit messages. They name files and never quote them, so an encrypted memory's text reaches none. */
public final class Messages {
    private static final Set<String> STRUCTURAL_NAMES = Stream.concat(
                    KnownAgent.instructionNames(),
                    Stream.of("settings.json", "settings.local.json", ".mcp.json", Layout.ATTRIBUTES, Layout.SETTINGS))
            .map(PathRules::fold)
            .collect(Collectors.toSet());
    private static final Pattern STRUCTURAL_FOLDERS =
            Pattern.compile("(hooks|toolkit|overrides|repos/[^/]+/files|repos/_default(?!/memory/))/");
    private static final List<String> IN_PROJECT = KnownAgent.pathsOfAll(Role.PROJECT);
    private static final List<String> IN_WORKSPACE = KnownAgent.pathsOfAll(Role.WORKSPACE);

    /** What bobusang's own warning hook looks for. */
    private static final String BOBUSANG_TAG = "[구조변경] ";

    private Messages() {}

    /** Whether a file of the store steers agents: instructions, settings or hooks. */
    public static boolean isStructural(String path) {
        if (Layout.isMemory(path)) {
            return false;
        }
        String[] parts = path.split("/", 3);
        boolean isWorkspace = parts.length == 3 && parts[0].equals("workspaces");
        // An agent may be started in the store itself, or in any folder of a workspace.
        return STRUCTURAL_FOLDERS.matcher(path).lookingAt()
                || STRUCTURAL_NAMES.contains(PathRules.fold(PathRules.fileName(path)))
                || IN_PROJECT.stream()
                        .anyMatch(own -> path.startsWith(own) || (isWorkspace && path.contains("/" + own)))
                || (isWorkspace && IN_WORKSPACE.stream().anyMatch(parts[2]::startsWith));
    }

    /** What the user is told of an agent's change to these files; nothing unless one is in core, which every session obeys. */
    public static List<String> coreChange(String agent, Collection<String> paths) {
        List<String> core = paths.stream()
                .filter(path -> Source.isMemory(path) && Tier.CORE.holds(path))
                .distinct()
                .toList();
        return core.isEmpty() || agent.isEmpty()
                ? List.of()
                : List.of("An agent (" + agent + ") changed core: " + Words.some(core, 4) + ". `satchel log "
                        + PathRules.stem(core.get(0)) + "` shows the change.");
    }

    /** "add ci, edit deploy and 3 more". */
    public static String summary(List<Delta> deltas) {
        List<String> parts = notable(deltas).stream()
                .map(delta -> (delta.before() == null ? "add " : delta.after() == null ? "remove " : "edit ")
                        + Words.shorten(
                                Layout.isMemory(delta.path()) ? PathRules.stem(delta.path()) : delta.path(), 60))
                .toList();
        return Words.some(parts, 3);
    }

    /** The deltas without {@code MEMORY.md} and read counts, unless there is nothing else. */
    public static List<Delta> notable(List<Delta> deltas) {
        List<Delta> notable =
                deltas.stream().filter(d -> !Layout.isBookkeeping(d.path())).toList();
        return notable.isEmpty() ? deltas : notable;
    }

    static String tags(List<Delta> deltas, Map<String, Blob> tree) {
        if (deltas.stream().noneMatch(delta -> isStructural(delta.path()))) {
            return "";
        }
        return (tree.containsKey("hooks/sync-memory.sh") ? BOBUSANG_TAG : "") + "[structural] ";
    }

    /** The user as git knows them, or else the device. */
    public static PersonIdent author(Store store, Gate gate) throws IOException {
        Map<String, String> user = store.gitProgram().settings("^user\\.(name|email)$");
        Environment environment = store.environment();
        String name = environment.get("GIT_AUTHOR_NAME").orElse(user.getOrDefault("user.name", ""));
        String email = environment.get("GIT_AUTHOR_EMAIL").orElse(user.getOrDefault("user.email", ""));
        return new PersonIdent(
                gate.mask(name.isBlank() ? store.device() : name),
                gate.mask(email.isBlank() ? "satchel@localhost" : email),
                store.now(),
                ZoneId.systemDefault());
    }
}
