package dev.satchel.commands.agent;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.agents.Agent;
import dev.satchel.base.Json;
import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.files.FileMutex;
import dev.satchel.files.PrivateFiles;
import dev.satchel.search.analysis.Hashes;
import dev.satchel.store.Store;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * What one session has been told, in a file of the store's cache, since its hooks run in many processes and some at
 * once. With no session id, or no cache to write to, everything counts as new.
 */
final class SessionLog {
    private static final int MOST_SESSIONS = 400;
    private static final Duration PATIENCE = Duration.ofSeconds(2);
    /** Hooks that fire for one event all start within this time. */
    private static final Duration SAME_EVENT = Duration.ofMinutes(5);
    /** These can happen to a session again and again. */
    private static final Set<String> RESTARTS = Set.of("compact", "clear", "resume");

    private static final String SHOWN = "shown";
    private static final String TOLD = "told";
    /** The tag around Gemini's summary of a conversation. */
    private static final String GEMINI_SUMMARY = "<state_snapshot>";

    private final Path directory;
    private final Hook hook;

    SessionLog(Store store, Hook hook) {
        this.directory = store.cacheDirectory().resolve("sessions");
        this.hook = hook;
    }

    /** Whether this hook is the one to brief. */
    boolean claimStart() {
        String source = hook.input().text("source", "trigger");
        // The launcher sets this when the resident process has taken the call, and has died or hung before answering.
        boolean repeated = hook.call().environment().get("SATCHEL_REPEATED").isPresent();
        boolean claimed =
                RESTARTS.contains(source) ? claim("start", source, true) : claim("start", "startup", repeated);
        if (claimed && (source.equals("compact") || source.equals("clear"))) {
            forgetShown();
        }
        return claimed;
    }

    /** Whether this hook is the one to brief a subagent. */
    boolean claimSubagent() {
        return claim("subagent", "", true);
    }

    /** Keeps what the session has been briefed with, and returns what it had been before. */
    Map<String, Object> replaceTold(Map<String, Object> told) {
        return update(log -> Json.asObject(log.put(TOLD, told)));
    }

    /** After a compaction or a clear, each memory may be shown again. */
    void forgetShown() {
        update(log -> log.remove(SHOWN) != null);
    }

    /** Whether this hook is the one to count and report a tool call. */
    boolean claimToolCall() {
        String id = hook.input().text("tool_use_id");
        return id.isEmpty() || claim("tool", id, true);
    }

    /** Those of the memories that the session was not shown yet. From now on it was. */
    List<String> claimUnseen(List<String> paths) {
        return update(log -> {
            List<String> shown = new ArrayList<>(shown(log));
            List<String> unseen =
                    paths.stream().filter(path -> !shown.contains(path)).toList();
            shown.addAll(unseen);
            log.put(SHOWN, shown);
            return unseen;
        });
    }

    /** The same, but only asks. */
    List<String> unseen(List<String> paths) {
        Set<String> shown = update(log -> Set.copyOf(shown(log)));
        return paths.stream().filter(path -> !shown.contains(path)).toList();
    }

    /** Forgets what Gemini was told and shown, if it has compressed the conversation since. */
    void lookForCompression() {
        update(this::shown);
    }

    private List<String> shown(Map<String, Object> log) {
        if (hook.agent() == Agent.GEMINI && isNewlyCompressed(log)) {
            log.keySet().removeAll(Set.of(SHOWN, TOLD));
        }
        return Json.asStrings(log.get(SHOWN));
    }

    /** No event of Gemini's tells that it has compressed a conversation, but its transcript gains a summary. */
    private boolean isNewlyCompressed(Map<String, Object> log) {
        try (InputStream transcript =
                Files.newInputStream(hook.environment().path(hook.input().text("transcript_path")))) {
            long read = transcript.skip(log.get("transcriptRead") instanceof Number earlier ? earlier.longValue() : 0);
            byte[] added = transcript.readAllBytes();
            log.put("transcriptRead", read + added.length);
            return new String(added, UTF_8).contains(GEMINI_SUMMARY);
        } catch (IOException | SatchelException noTranscript) {
            return false;
        }
    }

    /** One installed hook fires once an event, so its own second call is a new event, if that can recur. */
    private boolean claim(String kind, String event, boolean recurs) {
        return update(log -> {
            Map<String, Object> last = Json.asObject(log.get(kind));
            long now = hook.call().environment().clock().millis();
            boolean answered = event.equals(last.get("event"))
                    && last.get("at") instanceof Number at
                    && Math.abs(now - at.longValue()) < SAME_EVENT.toMillis()
                    && !(recurs && hook.caller().equals(last.get("by")));
            if (!answered) {
                log.put(kind, Json.object("event", event, "by", hook.caller(), "at", now));
            }
            return !answered;
        });
    }

    private <T> T update(Function<Map<String, Object>, T> change) {
        String session = hook.input().session();
        if (session.isEmpty() || hook.input().isTrial()) {
            return change.apply(Json.object());
        }
        // The id is the agent's to choose, so it is no file name.
        Path file = directory.resolve(Long.toHexString(Hashes.of(session)) + ".json");
        try {
            FileMutex lock = FileMutex.acquire(directory.resolveSibling("sessions.mutex"), PATIENCE, Progress.NONE)
                    .orElseThrow(() -> new IOException("busy"));
            try (lock) {
                Map<String, Object> log = read(file);
                T result = change.apply(log);
                Files.writeString(file, Json.line(log));
                return result;
            }
        } catch (IOException e) {
            return change.apply(Json.object());
        }
    }

    private Map<String, Object> read(Path file) throws IOException {
        if (!Files.exists(file)) {
            prune();
            return Json.object();
        }
        try {
            return Json.parseObject(new String(Files.readAllBytes(file), UTF_8), "a session's log");
        } catch (SatchelException cutShort) {
            return Json.object();
        }
    }

    /** Drops the half that has been idle longest, so that most new sessions need look at no file's age. */
    private void prune() throws IOException {
        List<Path> files = new ArrayList<>(PrivateFiles.children(PrivateFiles.createDirectories(directory)));
        if (files.size() >= MOST_SESSIONS) {
            files.sort(Comparator.comparingLong(file -> file.toFile().lastModified()));
            for (Path file : files.subList(0, files.size() - MOST_SESSIONS / 2)) {
                Files.deleteIfExists(file);
            }
        }
    }
}
