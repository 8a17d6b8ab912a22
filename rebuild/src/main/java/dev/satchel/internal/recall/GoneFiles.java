package dev.satchel.internal.recall;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Tells which of the files that a memory cites are gone from a project. */
public final class GoneFiles {
    private final ProjectHistory project;
    private @Nullable Set<String> deleted;
    private @Nullable Set<String> justDeleted;
    private @Nullable Predicate<String> listed;

    public GoneFiles(ProjectHistory project) {
        this.project = project;
    }

    /** With {@code ownProject} the memory is this project's, so less evidence is needed that it means a file here. */
    public boolean isGone(String file, boolean ownProject) {
        return !Files.exists(project.root().resolve(file)) && shouldHave(file, ownProject) && !has(file);
    }

    public boolean has(String file) {
        if (listed == null) {
            listed = project.files()
                    .<Predicate<String>>map(files -> withEndings(files)::contains)
                    .orElse(any -> true);
        }
        return listed.test(file) || Files.exists(project.root().resolve(file));
    }

    /** Much that looks like a file is none ("Node.js/Vue.js"), so it takes the project's history or one of its folders. */
    private boolean shouldHave(String file, boolean ownProject) {
        int slash = file.indexOf('/');
        if (slash == 0) {
            return Path.of(file).startsWith(project.root());
        } else if (!ownProject && slash < 0) {
            return false;
        } else if (ownProject
                && slash > 0
                && !file.startsWith("..")
                && Files.isDirectory(project.root().resolve(file.substring(0, slash)))) {
            return true;
        }
        if (deleted == null) {
            deleted = withEndings(project.deletedFiles());
        }
        if (deleted.contains(file) || !(ownProject || project.canAffordChanges())) {
            return deleted.contains(file);
        }
        if (justDeleted == null) {
            justDeleted = withEndings(project.justDeletedFiles());
        }
        return justDeleted.contains(file);
    }

    /** People cite a file from any of its folders on. */
    private static Set<String> withEndings(List<String> paths) {
        Set<String> all = new HashSet<>();
        for (String path : paths) {
            int start = 0;
            do {
                all.add(path.substring(start));
                start = path.indexOf('/', start) + 1;
            } while (start > 0);
        }
        return all;
    }
}
