package dev.satchel.commands.agent;

import dev.satchel.internal.operations.FileSearch;
import dev.satchel.internal.recall.FileMemory;
import dev.satchel.internal.recall.MaskedReader;
import dev.satchel.internal.recall.ToolFilter;
import dev.satchel.internal.scope.MemoryScope;
import dev.satchel.memory.Memory;
import dev.satchel.memory.Source;
import dev.satchel.store.Store;
import dev.satchel.text.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Gives the agent the memories about the files that a tool has read or changed, each once in a session. */
record FileRecall(Hook hook, Store store) {
    /** Characters of memories' text in one answer. The first memory is always given. */
    private static final int BUDGET = 2000;
    /** Those that do not fit are named. Any beyond these wait for the next call. */
    private static final int MOST = 8;

    private static final int LONGEST_LINE = 140;

    /** Empty if there is nothing new. */
    String about(List<Path> files) throws IOException {
        FileSearch search = FileSearch.of(store);
        SessionLog log = new SessionLog(store, hook);
        Set<String> unseen = new HashSet<>(
                log.unseen(search.memories().stream().map(FileMemory::path).toList()));
        List<String> wanted = search.about(files).stream()
                .filter(unseen::contains)
                .limit(MOST)
                .toList();
        List<String> given = wanted.isEmpty() ? wanted : log.claimUnseen(wanted);
        wanted.forEach(unseen::remove);
        ToolFilter.narrow(
                store,
                search.root(),
                search.memories().stream()
                        .filter(memory -> unseen.contains(memory.path()))
                        .toList());
        return given.isEmpty() ? "" : text(given, files, search.scope());
    }

    private String text(List<String> paths, List<Path> files, MemoryScope scope) throws IOException {
        MaskedReader reader = MaskedReader.of(store);
        MemorySection sections = MemorySection.of(hook, store, scope);
        StringBuilder whole = new StringBuilder();
        StringBuilder named = new StringBuilder();
        for (String path : paths) {
            Memory memory = reader.read(path).orElse(null);
            String section = memory == null ? "" : sections.of(memory, passage(memory.body(), files));
            if (whole.isEmpty() || whole.length() + section.length() <= BUDGET) {
                whole.append(section);
            } else if (memory != null) {
                // What other people wrote comes only with its caution.
                String about = Source.of(path).caution().isEmpty() ? ": " + memory.summary() : "";
                named.append("- ")
                        .append(Words.shorten(reader.line(path + about), path.length() + LONGEST_LINE))
                        .append('\n');
            }
        }
        // Worded as a fact: an order in a tool's result can trip the agent's defence against injection.
        return whole.isEmpty()
                ? ""
                : "Memories about the files of this tool call, from the user's files under " + store.root() + ":\n"
                        + whole + (named.isEmpty() ? "" : "\nAlso about these files:\n" + named);
    }

    /** From the first line that names one of the files, or from the start. */
    private static String passage(String body, List<Path> files) {
        for (Path file : files) {
            int at = body.indexOf(String.valueOf(file.getFileName()));
            if (at >= 0) {
                int line = body.lastIndexOf('\n', at) + 1;
                return body.substring(Math.max(line, body.lastIndexOf(' ', at - 2 * LONGEST_LINE) + 1));
            }
        }
        return body;
    }
}
