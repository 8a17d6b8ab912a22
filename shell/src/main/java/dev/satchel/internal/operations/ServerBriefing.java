package dev.satchel.internal.operations;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.agents.Agent;
import dev.satchel.agents.Cap;
import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
import dev.satchel.briefing.Briefing;
import dev.satchel.files.FileStat;
import dev.satchel.files.PrivateFiles;
import dev.satchel.home.JsonFile;
import dev.satchel.plan.OutsideFiles;
import dev.satchel.store.Setting;
import dev.satchel.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * The briefing in the MCP server's instructions, for Gemini. That is the only way to reach its subagents and its
 * conversations after a compression or a clear, and the only one on which code stays as written.
 *
 * <p>In a terminal, Gemini begins its first conversation before any server has answered, so its start hook briefs
 * that one. With {@code --prompt} it waits for the server, which then leaves word for the hook to say nothing.
 */
public final class ServerBriefing {
    /** The hook follows as soon as Gemini's other servers have started. */
    private static final Duration WORD_HOLDS = Duration.ofMinutes(1);

    private static final String WARNINGS = "warnings";

    private ServerBriefing() {}

    /** Syncs as a start hook does, and briefs. */
    public static String give(Context context) throws IOException {
        Store store = context.store();
        Cap cap = Agent.GEMINI.hooks().orElseThrow().cap();
        if (!isStartedWithPrompt()) {
            TimedSync.run(context, store.settings().seconds(Setting.HOOK_DEADLINE));
            return Brief.withoutSync(store, cap, Agent.GEMINI.toolPrefix()).text();
        }
        Briefing briefing = Brief.atSessionStart(context, cap, Duration.ZERO, Agent.GEMINI, Agent.GEMINI.toolPrefix());
        PrivateFiles.replace(
                word(store),
                Json.line(Json.object(WARNINGS, briefing.warnings())).getBytes(UTF_8));
        return briefing.text();
    }

    /** If the server has just briefed the session in this directory, the warnings that the user has yet to see. */
    public static Optional<List<String>> takeWord(Store store) {
        try {
            Path file = word(store);
            Instant left = Files.getLastModifiedTime(file).toInstant();
            List<String> warnings = Json.asStrings(new JsonFile(file).read().get(WARNINGS));
            Files.delete(file);
            return Optional.of(warnings).filter(unused -> left.plus(WORD_HOLDS).isAfter(FileStat.now()));
        } catch (IOException | SatchelException noneOrTaken) {
            return Optional.empty();
        }
    }

    /** Where the system does not tell, both brief: twice is better than never. */
    private static boolean isStartedWithPrompt() {
        return ProcessHandle.current().parent().flatMap(gemini -> gemini.info().arguments()).stream()
                .flatMap(Stream::of)
                .anyMatch(argument -> argument.matches("(?s)-p|--prompt(=.*)?"));
    }

    private static Path word(Store store) throws IOException {
        String directory =
                OutsideFiles.real(store.environment().workingDirectory()).toString();
        return store.cacheDirectory().resolve("briefed-" + UUID.nameUUIDFromBytes(directory.getBytes(UTF_8)) + ".json");
    }
}
