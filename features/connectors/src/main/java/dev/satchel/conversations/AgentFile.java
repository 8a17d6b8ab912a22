package dev.satchel.conversations;

import dev.satchel.files.PathRules;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;

/**
 * A file in Claude Code's folder that is synced with the conversations.
 *
 * @param path relative to the agent's folder
 * @param folder its folder under {@code projects/}; empty for a file elsewhere
 * @param session the session that it belongs to; empty for the prompt history
 * @param rest what tells it from the session's other files
 */
record AgentFile(String path, Kind kind, String folder, String session, String rest) {
    static final String PROJECTS = "projects";
    static final String HISTORY = "history.jsonl";
    static final List<String> FOLDERS = List.of(PROJECTS, "file-history", "todos");

    private static final Pattern UUID = Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");
    private static final String LOG = ".jsonl";

    enum Kind {
        TRANSCRIPT,
        /** Another file that grows by lines. */
        LOG,
        WHOLE
    }

    /** Empty for all else, such as a project's {@code memory/}. It also guards against paths from a remote. */
    static Optional<AgentFile> of(String path) {
        if (!PathRules.isSafe(path) || path.contains("/.") || path.endsWith(".lock") || path.endsWith(".tmp")) {
            return Optional.empty();
        }
        String[] parts = path.split("/", 4);
        AgentFile item = null;
        if (path.equals(HISTORY)) {
            item = new AgentFile(path, Kind.LOG, "", "", path);
        } else if (parts[0].equals(PROJECTS) && parts.length == 3 && path.endsWith(LOG)) {
            item = new AgentFile(path, Kind.TRANSCRIPT, parts[1], PathRules.stem(path), "");
        } else if (parts[0].equals(PROJECTS) && parts.length == 4 && !parts[2].equalsIgnoreCase("memory")) {
            boolean log = parts[3].startsWith("subagents/") && path.endsWith(LOG);
            item = new AgentFile(path, log ? Kind.LOG : Kind.WHOLE, parts[1], parts[2], parts[3]);
        } else if (!parts[0].equals(PROJECTS) && FOLDERS.contains(parts[0]) && parts.length > 1) {
            item = new AgentFile(path, Kind.WHOLE, "", parts[1].replaceFirst("(-agent-.*|\\.json)$", ""), path);
        }
        return Optional.ofNullable(item);
    }

    /** The same file in another project's folder. */
    String in(String otherFolder) {
        return PROJECTS + "/" + otherFolder + path.substring(PROJECTS.length() + 1 + folder.length());
    }

    /** The transcript of another session in the same folder. */
    AgentFile sibling(String otherSession) {
        return of(PROJECTS + "/" + folder + "/" + otherSession + LOG).orElseThrow();
    }

    /** The transcript of its session, for a file under {@code projects/}. */
    String transcript() {
        return PROJECTS + "/" + folder + "/" + session + LOG;
    }

    /** Names its session on every device. A real session id needs no folder, and so is never duplicated in another. */
    String sessionName(String home) {
        return folder.isEmpty() || UUID.matcher(session).matches()
                ? session
                : FolderMapping.renamed(folder, home, "") + "/" + session;
    }
}
