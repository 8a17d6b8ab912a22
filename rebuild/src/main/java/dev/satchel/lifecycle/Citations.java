package dev.satchel.lifecycle;

import dev.satchel.internal.recall.CitedFiles;
import dev.satchel.internal.recall.GoneFiles;
import dev.satchel.internal.recall.ProjectHistory;
import dev.satchel.internal.scope.MetadataIndex;
import dev.satchel.internal.scope.Place;
import dev.satchel.internal.scope.ProjectName;
import dev.satchel.memory.Memory;
import dev.satchel.memory.Tier;
import dev.satchel.store.Project;
import dev.satchel.store.Store;
import dev.satchel.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds memories that cite files which are gone from their project. Only projects on this device can be asked. */
public final class Citations {
    private static final String PROJECTS = "projects";

    private Citations() {}

    /** Notes where a project lies, so that {@code tidy} can look at it from anywhere. */
    public static void remember(Store store, Project project) throws IOException {
        if (!store.state().list(PROJECTS).contains(project.root().toString())) {
            store.state().addAll(PROJECTS, List.of(project.root().toString()));
        }
    }

    static List<Proposal> gone(Store store, List<Memory> memories, MetadataIndex index) throws IOException {
        Set<Path> roots = new LinkedHashSet<>(List.of(store.environment().workingDirectory()));
        store.state().list(PROJECTS).stream()
                .map(Path::of)
                .filter(root -> Files.exists(root.resolve(".git")))
                .forEach(roots::add);
        Map<Place, GoneFiles> known = new LinkedHashMap<>();
        Set<Project> seen = new HashSet<>();
        for (Path root : roots) {
            Place place = Place.at(store, root);
            place.project()
                    .filter(seen::add)
                    .ifPresent(project -> known.put(place, new GoneFiles(ProjectHistory.patient(store, project))));
        }
        List<Proposal> flags = new ArrayList<>();
        for (Memory memory : known.isEmpty() ? List.<Memory>of() : memories) {
            ProjectName project = index.of(memory.path()).project();
            List<GoneFiles> candidates = known.entrySet().stream()
                    .filter(entry -> entry.getKey().gets(project))
                    .map(Map.Entry::getValue)
                    .toList();
            List<String> gone = new ArrayList<>(memory.tier() == Tier.ARCHIVE ? List.of() : CitedFiles.in(memory));
            gone.removeIf(file -> candidates.stream().noneMatch(files -> files.isGone(file, !project.isEverywhere()))
                    || candidates.stream().anyMatch(files -> files.has(file)));
            if (!gone.isEmpty()) {
                flags.add(new Proposal.Flag(
                        memory.path(), "It cites files that are gone from its project: " + Words.some(gone, 5) + "."));
            }
        }
        return flags;
    }
}
