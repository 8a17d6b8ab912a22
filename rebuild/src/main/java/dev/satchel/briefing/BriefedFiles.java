package dev.satchel.briefing;

import dev.satchel.files.FileStat;
import dev.satchel.gate.Rules;
import dev.satchel.internal.recall.Audience;
import dev.satchel.internal.recall.Labels;
import dev.satchel.internal.recall.MaskedReader;
import dev.satchel.internal.recall.ProjectHistory;
import dev.satchel.internal.scope.MemoryScope;
import dev.satchel.internal.scope.MetadataCache;
import dev.satchel.memory.Source;
import dev.satchel.memory.Tier;
import dev.satchel.store.Store;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The files that a briefing is made from: this project's and those that hold everywhere, if they are current. */
final class BriefedFiles {
    final Audience audience;
    final MaskedReader reader;
    final MemoryScope scope;
    final Labels labels;

    /** Of every project, and in any state. */
    final List<FileStat> all;

    final List<FileStat> core = new ArrayList<>();

    /** The user's and the teams'. */
    final List<FileStat> domain = new ArrayList<>();

    /** The project's own {@code MEMORY.md}. */
    final List<FileStat> projectIndexes = new ArrayList<>();

    /** This project's that no longer hold, though the agent's own memory still lists them. */
    final List<String> outdatedButLoaded = new ArrayList<>();

    BriefedFiles(Store store, Map<String, byte[]> incoming, Audience audience) throws IOException {
        this.audience = audience;
        ProjectHistory history = Labels.historyOf(store, audience.place());
        if (history != null) {
            history.askAhead();
        }
        reader = new MaskedReader(store, new Rules(store.home(), store).scanner(), incoming);
        all = store.memories().unarchivedFiles();
        scope = MemoryScope.of(store, MetadataCache.outsideArchive(store, all, incoming), audience.place());
        labels = new Labels(store, scope, history);
        Map<String, FileStat> byPath = new TreeMap<>();
        for (FileStat file : all) {
            byPath.put(file.path(), file);
        }
        incoming.forEach((path, bytes) -> byPath.put(path, new FileStat(path, bytes.length, FileStat.now())));
        // What a team knows in general is about work on its projects, and is of no use outside any.
        boolean inProject = scope.place().project().isPresent();
        for (FileStat file : byPath.values()) {
            if (Source.isMemory(file.path())
                    || ((inProject || scope.isOfThisProject(file.path())) && store.isDelivered(file.path()))) {
                sort(file);
            }
        }
    }

    private void sort(FileStat file) {
        String path = file.path();
        if (audience.isSubagent() && !Tier.CORE.holds(path) && !scope.isOfThisProject(path)) {
            return;
        } else if (scope.isCurrentHere(path)) {
            (Source.isProjectIndex(path) ? projectIndexes : Tier.CORE.holds(path) ? core : domain).add(file);
        } else if (scope.isOfThisProject(path)
                && scope.state(path).isOutdated()
                && audience.ownCopyOf(path).isPresent()) {
            outdatedButLoaded.add(path);
        }
    }
}
