package dev.satchel.conversations;

import dev.satchel.agents.ClaudeFolders;
import dev.satchel.base.Json;
import dev.satchel.home.Environment;
import dev.satchel.store.Project;
import dev.satchel.store.Store;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds this device's folder for another device's. Paths are text here, since they may be of another system.
 *
 * @param maps the user's own rules, from a folder elsewhere to one here. {@code ~} there is the other device's home
 */
record FolderMapping(Store store, String home, Map<String, Object> maps, SyncState state) {
    private static final Pattern USUAL_HOME =
            Pattern.compile("(?:/home/[^/]+|/Users/[^/]+|/root|[A-Za-z]:\\\\Users\\\\[^\\\\]+)(?=[/\\\\]|$)");

    /** The real path, since that is what the agent writes down. */
    static String homeOf(Environment environment) {
        return real(environment.userHome().toString());
    }

    /** Notes where a git project is here, and returns it if the folder is in one that has a remote. */
    Optional<Project> noteProject(String folder) throws IOException {
        Optional<Project> project = isHere(folder)
                ? Project.at(store, Path.of(folder)).filter(found -> found.id().isPresent())
                : Optional.empty();
        project.ifPresent(found -> state.roots.merge(
                found.id().orElseThrow(), found.root().toString(), (old, now) -> isHere(old.toString()) ? old : now));
        return project;
    }

    /** Where a session belongs: by a rule, at the same place below home, or else where its git project is here. */
    String project(Chunk.Origin origin) {
        String usual = translate(origin.project(), origin.home());
        String root = Json.asString(state.roots.get(origin.repository()));
        boolean elsewhere = byRule(origin.project(), origin.home()).isEmpty() && !isHere(usual) && isHere(root);
        return real(elsewhere ? moved(origin.project(), origin.root(), root).orElse(usual) : usual);
    }

    /** The folder for a line from elsewhere, in a session that is in {@code project} here, or with "" in none. */
    String folder(String written, Chunk.Origin origin, String project) {
        String usual = translate(written, origin.home());
        if (origin.project().isEmpty() || project.isEmpty()) {
            return Json.asString(state.placed.getOrDefault(written, usual));
        }
        if (written.equals(origin.project())) {
            // The prompt history names only the folder, and must follow the sessions.
            state.placed.compute(written, (path, old) -> project.equals(usual) ? null : project);
        }
        return moved(written, origin.project(), project).orElse(usual);
    }

    private String translate(String path, String otherHome) {
        return byRule(path, otherHome)
                .or(() -> moved(path, homeAround(path, otherHome), home))
                .orElse(path);
    }

    private Optional<String> byRule(String path, String otherHome) {
        String there = homeAround(path, otherHome);
        return maps.entrySet().stream()
                .map(rule -> Map.entry(
                        rule.getKey().startsWith("~") ? there + rule.getKey().substring(1) : rule.getKey(),
                        rule.getValue().toString()))
                .sorted(Comparator.comparingInt(rule -> -rule.getKey().length()))
                .flatMap(rule -> moved(path, rule.getKey(), rule.getValue()).stream())
                .findFirst();
    }

    private static String homeAround(String path, String known) {
        Matcher usual = USUAL_HOME.matcher(path);
        return known.isEmpty() && usual.lookingAt() ? usual.group() : known;
    }

    /** The path with {@code to} in place of {@code from}, if it is that folder or lies in it. */
    private static Optional<String> moved(String path, String from, String to) {
        boolean windows = !path.startsWith("/");
        String slashed = (windows ? path.replace('\\', '/') : path) + "/";
        String prefix = (windows ? from.replace('\\', '/') : from) + "/";
        return !from.isEmpty() && slashed.regionMatches(windows, 0, prefix, 0, prefix.length())
                ? Optional.of(
                        to + slashed.substring(from.length(), path.length()).replace('/', File.separatorChar))
                : Optional.empty();
    }

    /** For a project's folder whose path is unknown: its name with one home folder's name in place of another's. */
    static String renamed(String folder, String fromHome, String toHome) {
        String from = ClaudeFolders.nameOfText(fromHome);
        return !from.isEmpty() && (folder + "-").startsWith(from + "-")
                ? ClaudeFolders.nameOfText(toHome) + folder.substring(from.length())
                : folder;
    }

    static String parent(String path) {
        return path.substring(0, Math.max(0, Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\'))));
    }

    private static boolean isHere(String folder) {
        File file = new File(folder);
        return file.isAbsolute() && file.isDirectory();
    }

    private static String real(String folder) {
        try {
            return isHere(folder) ? Path.of(folder).toRealPath().toString() : folder;
        } catch (IOException e) {
            return folder;
        }
    }
}
