package dev.satchel.importing;

import static java.util.Objects.requireNonNullElse;

import dev.satchel.internal.scope.Place;
import dev.satchel.internal.scope.ProjectName;
import dev.satchel.memory.Layout;
import dev.satchel.store.Project;
import dev.satchel.store.Store;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;

/** Tells which project an import's memories belong to, from where they lie. */
final class SourceProject {
    private static final List<String> VAULT_MARKS =
            List.of(".obsidian", "logseq/config.edn", ".foam", "dendron.yml", ".zk", "SOUL.md", Layout.SETTINGS);
    private static final Pattern VAULT_NAME =
            Pattern.compile("(?i)\\.?(my-)?(dotfiles|notes|vault|wiki|journal|memory|memories|claude|codex|config)");
    private static final Pattern NOTE =
            Pattern.compile("(?i).*\\.(md|markdown|txt|org|canvas|pdf|png|jpe?g|gif|svg|webp|csv)");
    private static final Pattern PROJECT_DOCUMENT =
            Pattern.compile("(?i)(readme|license|changelog|contributing|claude|agents|gemini).*");
    private static final int MOST_FILES = 2000;
    private static final int NOTES_FOR_EACH_OTHER_FILE = 20;
    private static final int FEWEST_OTHER_NOTES = 3;

    private SourceProject() {}

    /** Other tools' formats say which project each memory is of, so only the user's word counts for them. */
    static ProjectName of(Import job, Path source, Format format) throws IOException {
        String chosen = job.options().project();
        if (chosen != null) {
            return Place.named(job.store(), chosen.strip()).name();
        } else if (format != Format.MARKDOWN && format != Format.CLAUDE_CODE) {
            return ProjectName.EVERYWHERE;
        }
        for (Path folder = source; folder.getParent() != null; folder = folder.getParent()) {
            if (folder.endsWith("memory")) {
                ImportSource around = new ImportSource(job, folder.getParent());
                if (ClaudeCodeReader.isProject(around, "")) {
                    return new ProjectFinder(around).nameOfClaudeFolder("");
                }
            }
        }
        return format == Format.MARKDOWN ? ofRepository(job.store(), source) : ProjectName.EVERYWHERE;
    }

    /** The project whose work tree has the path, unless that repository is there to keep notes. */
    static ProjectName ofRepository(Store store, Path source) throws IOException {
        Path root = Project.at(source).map(Project::root).orElse(null);
        if (root == null || store.environment().userHome().startsWith(root) || holdsNotes(root, source)) {
            return ProjectName.EVERYWHERE;
        }
        return Place.at(store, root).name();
    }

    private static boolean holdsNotes(Path root, Path source) {
        if (Store.existsAt(root)
                || VAULT_NAME.matcher(String.valueOf(root.getFileName())).matches()
                || VAULT_MARKS.stream().anyMatch(mark -> Files.exists(root.resolve(mark)))) {
            return true;
        }
        int notes = 0;
        int others = 0;
        Deque<File> folders = new ArrayDeque<>(List.of(root.toFile()));
        while (!folders.isEmpty() && notes + others < MOST_FILES) {
            for (File file : requireNonNullElse(folders.remove().listFiles(), new File[0])) {
                String name = file.getName();
                // A project's own notes do not make it a vault.
                boolean imported = !source.equals(root) && file.toPath().equals(source);
                if (name.startsWith(".")
                        || imported
                        || Files.isSymbolicLink(file.toPath())
                        || PROJECT_DOCUMENT.matcher(name).matches()) {
                    continue;
                }
                if (file.isDirectory()) {
                    folders.add(file);
                } else if (NOTE.matcher(name).matches()) {
                    notes++;
                } else {
                    others++;
                }
            }
        }
        return notes >= (source.equals(root) ? 1 : FEWEST_OTHER_NOTES) && notes > others * NOTES_FOR_EACH_OTHER_FILE;
    }
}
