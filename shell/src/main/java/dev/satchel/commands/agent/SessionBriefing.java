package dev.satchel.commands.agent;

import dev.satchel.agents.Agent;
import dev.satchel.agents.Cap;
import dev.satchel.agents.HookEvent;
import dev.satchel.briefing.Briefing;
import dev.satchel.commands.agent.Hook.Answer;
import dev.satchel.files.PrivateFiles;
import dev.satchel.home.Home;
import dev.satchel.internal.handlers.Calls;
import dev.satchel.internal.operations.Brief;
import dev.satchel.internal.operations.ServerBriefing;
import dev.satchel.internal.recall.ToolFilter;
import dev.satchel.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Gives a session its briefing, and gives it again whenever the agent has lost it. */
record SessionBriefing(Hook hook) {
    Answer atStart() throws IOException {
        long start = System.nanoTime();
        Store store = hook.openStore();
        SessionLog log = new SessionLog(store, hook);
        if (!log.claimStart()) {
            return Answer.NONE;
        }
        Optional<List<String>> byServer =
                hook.agent() == Agent.GEMINI && !hook.input().isTrial()
                        ? ServerBriefing.takeWord(store)
                        : Optional.empty();
        if (byServer.isPresent()) {
            ToolFilter.atSessionStart(store);
            return new Answer("", byServer.get());
        }
        Briefing briefing = hook.input().isTrial()
                ? Brief.withoutSync(store, hook.cap(), hook.toolPrefix())
                : Brief.atSessionStart(
                        Calls.context(hook.call()),
                        hook.cap(),
                        Duration.ofNanos(System.nanoTime() - start),
                        hook.reader(),
                        hook.toolPrefix());
        ToolFilter.atSessionStart(store);
        if (!hook.format().keepsContextOnResume()) {
            return new Answer(briefing.text(), briefing.warnings());
        }
        BriefingChanges changes = new BriefingChanges(briefing);
        Map<String, Object> earlier = log.replaceTold(changes.told());
        boolean resumes = hook.input().text("source").equals("resume") && !earlier.isEmpty();
        return new Answer(resumes ? changes.since(earlier) : briefing.text(), briefing.warnings());
    }

    Answer forSubagent() throws IOException {
        Store store = hook.openStore();
        return new SessionLog(store, hook).claimSubagent()
                ? new Answer(
                        Brief.forSubagent(store, hook.cap(), hook.toolPrefix()).text(), List.of())
                : Answer.NONE;
    }

    /** The agent takes no context here, so the briefing waits for the next hook that can give some. */
    Answer beforeCompaction() throws IOException {
        Store store = hook.openStore();
        if (!hook.input().isTrial()) {
            new SessionLog(store, hook).forgetShown();
            ToolFilter.atSessionStart(store);
            PrivateFiles.replaceDerived(lostMark(), new byte[0]);
        }
        return Answer.NONE;
    }

    /** Prepares for a resume. */
    void atEnd(Store store) throws IOException {
        if (hook.format().events().containsKey(HookEvent.COMPACT)) {
            // The start hook will brief it in any case.
            Files.deleteIfExists(lostMark());
        } else if (hook.agent() == Agent.GEMINI) {
            new SessionLog(store, hook).lookForCompression();
        }
    }

    /** Another hook's answer, with the briefing before it if a compaction has taken that. */
    Answer restoredBefore(Answer other) throws IOException {
        Cap room = new Cap(
                hook.cap().most() - hook.cap().sizeOf(other.context()) - 1,
                hook.cap().inBytes());
        if (!hook.format().events().containsKey(HookEvent.COMPACT)
                || room.most() < hook.cap().most() / 2
                || !Files.deleteIfExists(lostMark())) {
            return other;
        }
        return new Answer(
                (Brief.withoutSync(hook.openStore(), room, hook.toolPrefix()).text() + "\n" + other.context()).strip(),
                other.messages());
    }

    /** While it is there, the script {@code if-memory} passes every call of the session on. */
    private Path lostMark() {
        String session = hook.input().text("sessionId", "session_id").replaceAll("[^A-Za-z0-9-]", "_");
        return Home.of(hook.environment())
                .cache()
                .resolve("lost-briefings")
                .resolve("of-" + session.substring(0, Math.min(session.length(), 120)));
    }
}
