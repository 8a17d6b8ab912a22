package dev.satchel.commands.agent;

import dev.satchel.base.SatchelException;
import dev.satchel.commands.Holds;
import dev.satchel.commands.agent.Hook.Answer;
import dev.satchel.files.FileStat;
import dev.satchel.files.PathRules;
import dev.satchel.filter.Filters;
import dev.satchel.gate.Finding;
import dev.satchel.gate.Gate;
import dev.satchel.internal.handlers.Calls;
import dev.satchel.internal.operations.MemoryWriter;
import dev.satchel.internal.recall.ToolFilter;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Source;
import dev.satchel.store.Store;
import dev.satchel.text.Words;
import dev.satchel.usage.Usage;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Gives the memories about the files that a tool has touched, counts those that it has read, and reports a secret that it has written into the store. */
record ToolUse(Hook hook) {
    private static final int MOST_FILES = 5;
    private static final int MOST_FINDINGS = 3;
    private static final Duration JUST_NOW = Duration.ofSeconds(30);

    Answer answer() throws IOException {
        ToolCall tool = ToolCall.of(hook.input());
        if (hook.input().isTrial() || tool.isEmpty()) {
            return Answer.NONE;
        }
        Store store = hook.openStore();
        Answer secrets = noteUseOfStore(store, tool);
        List<Path> files = tool.files(store.environment()).stream()
                .filter(file -> !file.startsWith(store.root()))
                .toList();
        String memories = files.isEmpty() ? "" : new FileRecall(hook, store).about(files);
        return new Answer((secrets.context() + "\n\n" + memories).strip(), secrets.messages());
    }

    private Answer noteUseOfStore(Store store, ToolCall tool) throws IOException {
        List<String> read =
                inStore(store, tool.read()).stream().filter(Source::isMemory).toList();
        List<String> written = inStore(store, tool.written());
        if ((read.isEmpty() && written.isEmpty()) || !new SessionLog(store, hook).claimToolCall()) {
            return Answer.NONE;
        }
        read.forEach(path -> Usage.record(store, path));
        if (written.isEmpty()) {
            return Answer.NONE;
        }
        ToolFilter.renew(store);
        List<String> saved = new ArrayList<>();
        for (String path : written) {
            // A shell command may only have named the file.
            store.folder()
                    .stat(path)
                    .filter(file -> file.modified().plus(JUST_NOW).isAfter(FileStat.now()))
                    .ifPresent(file -> saved.add(path));
        }
        new MemoryWriter(Calls.context(hook.call()), hook.agent().id()).noteCoreChange(saved);
        List<String> reports = secrets(store, written);
        if (reports.isEmpty()) {
            return Answer.NONE;
        }
        // Worded as facts: an order in a tool's result can trip the agent's defence against injection.
        return new Answer(
                "Satchel found a secret in the user's memory. " + String.join(" ", reports)
                        + " A file with a secret is held back from sync until the value is gone from it."
                        + " A memory can say where a secret is kept instead, and `satchel redact` removes the values.",
                reports);
    }

    private static List<String> secrets(Store store, List<String> paths) throws IOException {
        Gate gate = new Gate(store);
        List<String> reports = new ArrayList<>();
        for (String path : paths) {
            byte[] bytes = store.folder().read(path);
            List<Finding> findings = bytes == null
                    ? List.of()
                    : gate.findings(path, gate.rules().scanner().scan(bytes), false);
            // An encrypted file leaves as ciphertext, and is the place for such things.
            if (!findings.isEmpty() && reports.size() < MOST_FILES && !new Filters(store).isEncrypted(path)) {
                List<String> described =
                        findings.stream().map(Holds::describeWithLine).toList();
                reports.add("In " + gate.mask(path) + ", " + Words.some(described, MOST_FINDINGS) + ".");
            }
        }
        return reports;
    }

    /** Follows links, since an agent's own memory folder may be one into the store. */
    private static List<String> inStore(Store store, Set<String> typed) {
        List<String> paths = new ArrayList<>();
        for (String name : typed.stream().filter(PathRules::isMarkdown).toList()) {
            try {
                Path file = store.environment().path(name).toRealPath();
                if (file.startsWith(store.root())
                        && Files.isRegularFile(file)
                        && Files.size(file) <= Layout.MAX_FILE_BYTES) {
                    paths.add(store.root().relativize(file).toString().replace(File.separatorChar, '/'));
                }
            } catch (IOException | SatchelException noSuchFile) {
                // A word of a command that only looked like a path.
            }
        }
        return paths.stream().distinct().toList();
    }
}
