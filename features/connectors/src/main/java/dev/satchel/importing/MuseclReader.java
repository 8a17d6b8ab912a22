package dev.satchel.importing;

import dev.satchel.files.PathRules;
import dev.satchel.memory.Layout;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** musecl-memory's repository: a folder for each agent, which becomes a workspace. */
final class MuseclReader implements Format.Reader {
    private static final String MEMORY = "/MEMORY.md";

    /** Folders that each have a MEMORY.md may be anyone's notes, so at the top it takes a second sign. */
    @Override
    public boolean recognises(ImportSource source) throws IOException {
        List<String> agents = agents(source);
        return !agents.isEmpty()
                && !source.has("MEMORY.md")
                && (agents.stream().anyMatch(agent -> agent.startsWith("agents/"))
                        || source.name().contains("musecl")
                        || source.has("sync.sh")
                        || source.head(".gitignore", 1 << 16).contains("vectordb")
                        || agents.stream()
                                .flatMap(agent -> source.children(agent).stream())
                                .anyMatch(path -> path.matches(".*(\\.(jsonl?|sqlite|key|pem|env)|/vectordb)")));
    }

    private static List<String> agents(ImportSource source) {
        return Stream.concat(source.folders("").stream(), source.folders("agents").stream())
                .filter(directory -> source.has(directory + MEMORY) && !directory.equals(Layout.MEMORY))
                .toList();
    }

    @Override
    public void read(ImportSource source) throws IOException {
        Set<String> agents = new TreeSet<>(agents(source));
        agents.addAll(source.folders("agents"));
        for (String directory : agents) {
            Destinations.workspace(source, directory, PathRules.fileName(directory));
        }
    }
}
