package dev.satchel.edit;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.SatchelException;
import dev.satchel.files.FileStat;
import dev.satchel.files.PathRules;
import dev.satchel.internal.scope.Metadata;
import dev.satchel.internal.scope.Place;
import dev.satchel.internal.scope.ProjectName;
import dev.satchel.links.IndexFile;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Memory;
import dev.satchel.plan.Plan;
import dev.satchel.store.Names;
import dev.satchel.store.Store;
import dev.satchel.text.Frontmatter;
import dev.satchel.text.Text;
import java.io.IOException;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Short messages that the next briefing carries: for every device or for one, in every project or in one. */
public final class Notes {
    private static final String PROJECTS = Layout.NOTES + "/projects";

    private Notes() {}

    /** The notes file for a device, or with null the shared one. */
    public static String path(Store store, @Nullable String device) throws IOException {
        if (device == null || device.equalsIgnoreCase("shared")) {
            return Layout.SHARED_NOTES;
        }
        String wanted = Layout.notesOf(Names.device(device));
        List<String> known = new ArrayList<>(store.folder().paths(Layout.NOTES, (path, directory) -> !directory));
        Devices.all(store).forEach(each -> known.add(Layout.notesOf(each.name())));
        return known.stream().filter(wanted::equalsIgnoreCase).findFirst().orElse(wanted);
    }

    /** The same for one project, or with {@code EVERYWHERE} for all. A device on 0.2.0 briefs no project's notes. */
    public static String path(Store store, @Nullable String device, ProjectName project) throws IOException {
        String path = path(store, device);
        String folder = project.remote().isEmpty()
                ? project.folder()
                : ProjectName.parse(project.remote().replace('/', '-')).folder();
        return project.isEverywhere() ? path : PROJECTS + "/" + folder + "/" + PathRules.fileName(path);
    }

    /** The files with a project's notes for every device or for this one. Each names its project. */
    public static List<String> ofProject(Store store, Place place) throws IOException {
        List<String> paths = new ArrayList<>();
        for (FileStat file :
                store.folder().list(PROJECTS, (path, directory) -> directory || PathRules.isMarkdown(path))) {
            String reader = PathRules.stem(file.path());
            Optional<Memory> notes = reader.equalsIgnoreCase("shared") || reader.equalsIgnoreCase(store.device())
                    ? store.memories().read(file)
                    : Optional.empty();
            if (notes.isPresent() && place.owns(Metadata.of(notes.get()).project())) {
                paths.add(file.path());
            }
        }
        Collections.sort(paths);
        return paths;
    }

    public static boolean isNotes(String path) {
        boolean placed = PathRules.parent(path).equals(Layout.NOTES) || path.startsWith(PROJECTS + "/");
        return placed && PathRules.isMarkdown(path) && !path.contains("/.");
    }

    public static Plan add(Store store, String text, @Nullable String device) throws IOException {
        return add(store, text, device, ProjectName.EVERYWHERE);
    }

    public static Plan add(Store store, String text, @Nullable String device, ProjectName project) throws IOException {
        if (text.isBlank()) {
            throw SatchelException.usage("The note is empty.", "Try `satchel note \"the staging database is down\"`.");
        }
        String path = path(store, device, project);
        String name = PathRules.stem(path);
        boolean shared = path(store, device).equals(Layout.SHARED_NOTES);
        String whom = project.isEverywhere()
                ? shared ? "every device" : name
                : project.label() + (shared ? "" : " on " + name);
        Draft draft = new Draft(store);
        if (!shared && Devices.all(store).stream().noneMatch(d -> d.name().equalsIgnoreCase(name))) {
            draft.warn(
                    "No device is called " + name + " yet, so the note waits for one. `satchel devices` lists them.");
        }
        if (draft.read(path) == null) {
            draft.write(path, project.writtenInto("# Notes for " + whom + "\n").getBytes(UTF_8));
        }
        String time = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT)
                .format(store.now().atZone(ZoneId.systemDefault()));
        String indented = String.join("\n  ", text.strip().lines().toList());
        List<String> lines =
                ("- " + time + " " + store.device() + ": " + indented).lines().toList();
        UnaryOperator<String> append =
                content -> IndexFile.append(content, lines, Text.of(content).lineEnd());
        if (!draft.edit(path, append)) {
            throw SatchelException.failed(
                    path + " is encrypted, or its encoding is in doubt.", "`satchel doctor` says which.");
        }
        return draft.plan("note for " + whom);
    }

    /** Empties a notes file down to its heading. */
    public static Plan clear(Store store, @Nullable String device) throws IOException {
        return clear(store, device, Place.NOWHERE);
    }

    /** The same for the notes of a project. */
    public static Plan clear(Store store, @Nullable String device, Place place) throws IOException {
        String path = path(store, device, place.mark());
        Set<String> files = new TreeSet<>(ofProject(store, place));
        files.removeIf(file -> !PathRules.fileName(file).equalsIgnoreCase(PathRules.fileName(path)));
        files.add(path);
        Draft draft = new Draft(store);
        for (String file : files) {
            draft.edit(file, content -> {
                int start = Frontmatter.parse(content).bodyStart();
                return content.substring(
                        0, content.startsWith("# ", start) ? Math.max(start, content.indexOf('\n', start) + 1) : start);
            });
        }
        return draft.plan("clear " + path);
    }
}
