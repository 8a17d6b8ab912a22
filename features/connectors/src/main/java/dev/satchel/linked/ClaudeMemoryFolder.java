package dev.satchel.linked;

import static dev.satchel.internal.claude.AutoMemory.LOCAL_SETTINGS;

import dev.satchel.base.SatchelException;
import dev.satchel.internal.claude.AutoMemory;
import dev.satchel.plan.Change;
import dev.satchel.plan.Journal;
import dev.satchel.plan.OutsideFiles;
import dev.satchel.plan.Plan;
import dev.satchel.settings.SettingsText;
import dev.satchel.store.Project;
import dev.satchel.store.Store;
import dev.satchel.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Where Claude Code keeps its own memory of a project on this device. */
record ClaudeMemoryFolder(Store store, Project project, String id) {

    /** Empty if the user has given all projects one folder, which then is no project's own. */
    Optional<Path> find() throws IOException {
        // A file that came with the repository must not choose a folder to be carried.
        Optional<Path> chosen = memory().setting(project.root().resolve(LOCAL_SETTINGS));

        if (chosen.isPresent() && !git().tracked().test(LOCAL_SETTINGS)) {
            return chosen;
        } else if (memory().forAllProjects().isPresent()) {
            return Optional.empty();
        }
        Path usual = memory().usual(project);
        List<Link> links = new LinkList(store).all();
        boolean taken = links.stream()
                .filter(link -> !link.name().equals(id) && !link.path().equals(project.root()))
                .anyMatch(link -> usual.equals(link.companion()) && Files.exists(link.path()));
        return Optional.of(taken ? usual.resolveSibling("memory-" + id) : usual);
    }

    /** The folder that Claude Code reads, whoever else uses it. */
    Optional<Path> loaded() throws IOException {
        Path usersSettings = store.environment().claudeDirectory().resolve("settings.json");
        Path folder = memory().of(project.root());
        if (!Files.isDirectory(folder)
                || store.environment()
                        .get("CLAUDE_CODE_DISABLE_AUTO_MEMORY")
                        .filter("1"::equals)
                        .isPresent()) {
            return Optional.empty();
        }
        for (Path file : List.of(
                project.root().resolve(LOCAL_SETTINGS),
                project.root().resolve(".claude/settings.json"),
                usersSettings)) {
            if (AutoMemory.value(file, "autoMemoryEnabled") instanceof Boolean enabled) {
                return enabled ? Optional.of(folder) : Optional.empty();
            }
        }
        return Optional.of(folder);
    }

    /** Paths that differ only in letters outside ASCII share one folder, so the second project is given its own. */
    void claim(@Nullable Path folder) throws IOException {
        Path file = OutsideFiles.real(project.root().resolve(LOCAL_SETTINGS));
        if (folder == null
                || folder.equals(memory().usual(project))
                || memory().setting(file).isPresent()) {
            return;
        } else if (git().tracked().test(LOCAL_SETTINGS)) {
            throw SatchelException.failed(
                    "Claude Code gives " + project.root() + " the same memory folder as another linked project.",
                    "Take " + LOCAL_SETTINGS + " out of its git, so that Satchel can name another folder there.");
        }
        byte[] before = OutsideFiles.read(file);
        Text text = Text.decode(before == null ? new byte[0] : before);
        String after = SettingsText.parse(file.toString(), text.content())
                .with(List.of(AutoMemory.SETTING), folder.toString())
                .text();
        git().exclude(List.of(LOCAL_SETTINGS));
        Change change = Change.of(file.toString(), before, text.encode(after));
        OutsideFiles.apply(Plan.of("give " + id + " a memory folder", change), Journal.of(store), 0);
    }

    private AutoMemory memory() {
        return new AutoMemory(store.environment(), store.environment().claudeDirectory());
    }

    private ProjectGit git() {
        return new ProjectGit(project, store.environment());
    }
}
