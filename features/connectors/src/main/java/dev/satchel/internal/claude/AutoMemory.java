package dev.satchel.internal.claude;

import static java.util.Objects.requireNonNull;

import dev.satchel.agents.ClaudeFolders;
import dev.satchel.base.SatchelException;
import dev.satchel.home.Environment;
import dev.satchel.plan.OutsideFiles;
import dev.satchel.settings.SettingsText;
import dev.satchel.store.Project;
import dev.satchel.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the folder of Claude Code's own memory. {@code claude} is its configuration folder. */
public record AutoMemory(Environment environment, Path claude) {
    public static final String SETTING = "autoMemoryDirectory";
    public static final String LOCAL_SETTINGS = ".claude/settings.local.json";

    /** The folder that a session started in this directory writes to. */
    public Path of(Path directory) throws IOException {
        Optional<Project> project = Files.isDirectory(directory) ? Project.at(directory) : Optional.empty();
        Optional<Path> chosen =
                setting(project.map(Project::root).orElse(directory).resolve(LOCAL_SETTINGS));
        Optional<Path> forAll = forAllProjects();
        Path usual = project.isPresent() ? usual(project.get()) : named(ClaudeFolders.nameOf(directory));
        return chosen.or(() -> forAll).orElse(usual);
    }

    /** The one folder for all projects, if the user has set that. */
    public Optional<Path> forAllProjects() throws IOException {
        return setting(claude.resolve("settings.json"));
    }

    /** The folder where nothing is set. Worktrees share that of their repository's main one. */
    public Path usual(Project project) throws IOException {
        Path common = project.commonDirectory();
        return named(
                ClaudeFolders.nameOf(common.endsWith(".git") ? requireNonNull(common.getParent()) : project.root()));
    }

    /** The usual folder, by the name of its project's folder under {@code projects/}. */
    public Path named(String projectFolder) {
        return claude.resolve(Path.of("projects", projectFolder, "memory"));
    }

    /** The folder that a settings file names. */
    public Optional<Path> setting(Path file) throws IOException {
        return value(file, SETTING) instanceof String folder && !folder.isBlank()
                ? Optional.of(environment.path(folder))
                : Optional.empty();
    }

    public static @Nullable Object value(Path file, String key) throws IOException {
        byte[] bytes = OutsideFiles.read(file);
        String text = bytes == null ? "" : Text.decode(bytes).content();
        try {
            return text.contains(key)
                    ? SettingsText.parse(file.toString(), text).get(List.of(key))
                    : null;
        } catch (SatchelException unparsed) {
            // Claude Code cannot read it either, and syncing the link names it.
            return null;
        }
    }
}
