package dev.satchel.importing;

import dev.satchel.base.SatchelException;
import dev.satchel.edit.Arrivals;
import dev.satchel.files.PathRules;
import dev.satchel.memory.Tier;
import dev.satchel.text.Text;
import dev.satchel.toolkit.Portable;
import dev.satchel.toolkit.Preset;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives a source's file its path in the store, or skips it if that part of the store does not take its kind. */
final class Destinations {
    private static final Pattern STRUCTURED = Pattern.compile("(?i).*\\.(jsonc?|toml|ya?ml)");

    private Destinations() {}

    /** A memory of the user's own, placed as in any folder of markdown. {@code within} is its path in that folder. */
    static void memory(ImportSource source, String path, String within, String label) throws IOException {
        byte[] bytes = markdown(source, path);
        if (bytes != null) {
            source.addFile(path, Arrivals.target(within, source.options().tier(), label), bytes);
        }
    }

    static void projectMemory(ImportSource source, String path, String within, ProjectFinder.Match project)
            throws IOException {
        Tier tier = source.options().tier();
        if (tier != null) {
            tagged(source, path, within, project.name(), tier);
            return;
        }
        byte[] bytes = markdown(source, path);
        if (bytes != null) {
            source.addFile(path, portable(project.folder() + "/memory/" + within), bytes);
        }
    }

    /** A memory of the user's own, which names its project in its frontmatter. */
    static void tagged(ImportSource source, String path, String within, String project, Tier tier) throws IOException {
        byte[] bytes = markdown(source, path);
        if (bytes != null) {
            Text text = Text.decode(bytes);
            String content = MemoryText.withMissing(text.content(), Map.of("project", project));
            String target = Arrivals.target(project + "/" + within, tier, MemoryText.fileName(project));
            byte[] tagged = text.canStore(bytes, content) ? text.encode(content) : bytes;
            source.add(new ImportedFile(path, target, tagged, source.time(path, bytes), "", false));
        }
    }

    /** A named agent's markdown and JSON. */
    static void workspace(ImportSource source, String directory, String name) throws IOException {
        for (String path : source.files(directory)) {
            String within = name + "/" + ImportSource.below(directory, path);
            if (PathRules.isMarkdown(path) && source.options().tier() != null) {
                memory(source, path, within, MemoryText.fileName(name));
            } else if (path.contains("/vectordb/") || within.contains("/.")) {
                source.skip(path, "it is a search index, or hidden");
            } else if (!PathRules.isMarkdown(path) && !PathRules.hasEnding(path, ".json")) {
                source.skip(path, "neither markdown nor JSON");
            } else {
                byte[] bytes = source.read(path);
                if (bytes != null && !holdsCredential(source, path, bytes)) {
                    source.addFile(path, portable("workspaces/" + within), bytes);
                }
            }
        }
    }

    /** A file of an agent's own folder or of a project, where it is called {@code name}. */
    static void agentFile(ImportSource source, String path, String folder, String name) throws IOException {
        if (PathRules.hasEnding(path, ".jsonl") || PathRules.hasEnding(path, ".log")) {
            source.skip(path, "transcripts and logs do not go into a store");
            return;
        }
        byte[] bytes = source.read(path);
        if (bytes != null) {
            agentFile(source, path, folder, name, bytes);
        }
    }

    static void agentFile(ImportSource source, String path, String folder, String name, byte[] bytes) {
        byte[] travelling;
        try {
            travelling = new Portable(source.gate().rules().scanner()).of(name, bytes);
        } catch (SatchelException e) {
            source.damaged(path, new SatchelException(e.kind(), e.getMessage().replace(name, path), e.hint(), e));
            return;
        }
        if (travelling == null) {
            source.skip(path, "all of it belongs to one device");
        } else if (!holdsCredential(source, path, travelling)) {
            if (Preset.isSettings(name) && !Arrays.equals(travelling, bytes)) {
                source.warn("Credentials and per-device values in settings, such as the model, were left out.");
            }
            String target = portable(folder + "/" + name);
            source.add(new ImportedFile(
                    path, target, travelling, source.time(path, bytes), "", source.isExecutable(path)));
        }
    }

    /** Prose with a secret is imported and held back, to be redacted. A file that programs read would break by that. */
    private static boolean holdsCredential(ImportSource source, String path, byte[] bytes) {
        boolean found = STRUCTURED.matcher(path).matches()
                && !source.gate().rules().scanner().scan(bytes).isEmpty();
        if (found) {
            source.skip(path, "it holds a credential; `satchel scan PATH` shows where");
        }
        return found;
    }

    private static byte @Nullable [] markdown(ImportSource source, String path) throws IOException {
        if (!PathRules.isMarkdown(path)) {
            source.skip(path, "not markdown");
            return null;
        }
        byte[] bytes = source.read(path);
        if (bytes != null && Text.isBinary(bytes)) {
            source.skip(path, "not text");
            return null;
        }
        return bytes;
    }

    /** The nearest path that every system can hold. Agents' files begin with a dot, which stays. */
    static String portable(String path) {
        return Stream.of(path.split("/", -1))
                .map(name -> (name.startsWith(".") ? "." : "") + PathRules.portableName(name))
                .map(name -> name.isEmpty() || name.equals(".") ? "_" : name)
                .collect(Collectors.joining("/"));
    }
}
