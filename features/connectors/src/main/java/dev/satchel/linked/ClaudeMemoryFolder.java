package dev.satchel.linked;

import static java.util.Objects.requireNonNull;

import dev.satchel.agents.ClaudeFolders;
import dev.satchel.base.SatchelException;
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
    private static final String SETTING = "autoMemoryDirectory";
    private static final String LOCAL_SETTINGS = ".claude/settings.local.json";

    /** Empty if the user has given all projects one folder, which then is no project's own. */
    Optional<Path> find() throws IOException {
        // A file that came with the repository must not choose a folder to be carried.
        Optional<Path> chosen = setting(project.root().resolve(LOCAL_SETTINGS));
        Path usersSettings = store.environment().claudeDirectory().resolve("settings.json");
        if (chosen.isPresent() && !git().tracked().test(LOCAL_SETTINGS)) {
            return chosen;
        } else if (setting(usersSettings).isPresent()) {
            return Optional.empty();
        }
        Path usual = usual();
        List<Link> links = new LinkList(store).all();
        boolean taken = links.stream()
                .filter(link -> !link.name().equals(id) && !link.path().equals(project.root()))
                .anyMatch(link -> usual.equals(link.companion()) && Files.exists(link.path()));
        return Optional.of(taken ? usual.resolveSibling("memory-" + id) : usual);
    }

    /** The folder that Claude Code reads, whoever else uses it. */
    Optional<Path> loaded() throws IOException {
        Path usersSettings = store.environment().claudeDirectory().resolve("settings.json");
        Optional<Path> chosen = setting(project.root().resolve(LOCAL_SETTINGS));
        Path folder = chosen.isPresent() ? chosen.get() : setting(usersSettings).orElse(usual());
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
            if (value(file, "autoMemoryEnabled") instanceof Boolean enabled) {
                return enabled ? Optional.of(folder) : Optional.empty();
            }
        }
        return Optional.of(folder);
    }

    /** Paths that differ only in letters outside ASCII share one folder, so the second project is given its own. */
    void claim(@Nullable Path folder) throws IOException {
        Path file = OutsideFiles.real(project.root().resolve(LOCAL_SETTINGS));
        if (folder == null || folder.equals(usual()) || setting(file).isPresent()) {
            return;
        } else if (git().tracked().test(LOCAL_SETTINGS)) {
            throw SatchelException.failed(
                    "Claude Code gives " + project.root() + " the same memory folder as another linked project.",
                    "Take " + LOCAL_SETTINGS + " out of its git, so that Satchel can name another folder there.");
        }
        byte[] before = OutsideFiles.read(file);
        Text text = Text.decode(before == null ? new byte[0] : before);
        String after = SettingsText.parse(file.toString(), text.content())
                .with(List.of(SETTING), folder.toString())
                .text();
        git().exclude(List.of(LOCAL_SETTINGS));
        Change change = Change.of(file.toString(), before, text.encode(after));
        OutsideFiles.apply(Plan.of("give " + id + " a memory folder", change), Journal.of(store), 0);
    }

    /** Worktrees share the folder of their repository's main one. */
    private Path usual() throws IOException {
        Path common = project.commonDirectory();
        Path main = common.endsWith(".git") ? requireNonNull(common.getParent()) : project.root();
        return store.environment().claudeDirectory().resolve(Path.of("projects", ClaudeFolders.nameOf(main), "memory"));
    }

    private Optional<Path> setting(Path file) throws IOException {
        return value(file, SETTING) instanceof String folder && !folder.isBlank()
                ? Optional.of(store.environment().path(folder))
                : Optional.empty();
    }

    private static @Nullable Object value(Path file, String key) throws IOException {
        byte[] bytes = OutsideFiles.read(file);
        String text = bytes == null ? "" : Text.decode(bytes).content();
        try {
            return text.contains(key)
                    ? SettingsText.parse(file.toString(), text).get(List.of(key))
                    : null;
        } catch (SatchelException unparsed) {
            // Claude Code cannot read it either, and the carry names it.
            return null;
        }
    }

    private ProjectGit git() {
        return new ProjectGit(project, store.environment());
    }
}
