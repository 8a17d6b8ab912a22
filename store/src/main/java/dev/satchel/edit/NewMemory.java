package dev.satchel.edit;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.SatchelException;
import dev.satchel.files.FileStat;
import dev.satchel.files.PathRules;
import dev.satchel.internal.scope.Metadata;
import dev.satchel.internal.scope.Place;
import dev.satchel.internal.scope.ProjectName;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Source;
import dev.satchel.memory.Tier;
import dev.satchel.plan.Change;
import dev.satchel.plan.Plan;
import dev.satchel.store.Store;
import dev.satchel.text.Frontmatter;
import dev.satchel.text.FrontmatterEdit;
import dev.satchel.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A memory to add. Empty fields are left out.
 *
 * @param name may hold {@code /} for a folder inside the tier
 * @param tier null for domain, or for the tier that a full path names
 * @param body may have frontmatter of its own, which the fields are added to
 */
public record NewMemory(
        String name,
        @Nullable Tier tier,
        String type,
        String description,
        List<String> tags,
        String project,
        String body) {
    private static final int LONGEST_NAME_BYTES = 180;

    public NewMemory withBody(String text) {
        return new NewMemory(name, tier, type, description, tags, project, text);
    }

    /** Where it would go; refuses a name that is taken in any tier. */
    public String path(Store store) throws IOException {
        boolean fullPath = isFullPath(name);
        Tier chosen = tier != null ? tier : fullPath ? Tier.of(name) : Tier.DOMAIN;
        String path = chosen.folder() + "/" + fileName(fullPath ? Tier.within(name) : name);
        requireFree(store, path, null);
        return path;
    }

    /**
     * The same memory as one of this project. Where another scope has taken its name, it goes into a folder named for
     * the project. A name that its own scope has is refused, unless that memory is {@code leaving}.
     */
    public NewMemory placedFor(Store store, ProjectName scope, @Nullable String leaving) throws IOException {
        String file = fileName(isFullPath(name) ? Tier.within(name) : name);
        String inFolder = scope.folder() + "/" + file;
        Set<String> taken = new HashSet<>();
        for (FileStat other :
                isFullPath(name) ? List.<FileStat>of() : store.memories().filesWithProjects()) {
            String within = PathRules.fold(Tier.within(other.path()));
            if (!other.path().equals(leaving)
                    && (within.equals(PathRules.fold(file)) || within.equals(PathRules.fold(inFolder)))) {
                ProjectName theirs =
                        Metadata.read(store.memories(), other.path()).project();
                // Without a project, whoever reuses the name of one of this project's memories most likely means that
                // one.
                if (theirs.isSameAs(scope)
                        || (scope.isEverywhere() && Place.of(store).owns(theirs))) {
                    throw exists(other.path());
                }
            }
            taken.add(PathRules.fold(Tier.key(other.path())));
        }
        String placed = !taken.contains(PathRules.fold(file))
                ? name
                : (tier == null ? Tier.DOMAIN : tier).folder() + "/"
                        + PathRules.freePath(inFolder, path -> taken.contains(PathRules.fold(path)));
        return new NewMemory(placed, tier, type, description, tags, scope.label(), body);
    }

    public Plan plan(Store store) throws IOException {
        String path = path(store);
        String content = body.isEmpty() || body.endsWith("\n") ? body : body + "\n";
        if (Frontmatter.parse(content).find("name").isEmpty()) {
            boolean isPath = PathRules.isMarkdown(name) || isFullPath(name);
            content = set(content, "name", isPath ? PathRules.stem(path) : name.strip());
        }
        content = set(set(set(content, "description", description), "type", type), "project", project);
        if (!tags.isEmpty()) {
            List<String> quoted =
                    tags.stream().distinct().map(Frontmatter::quote).toList();
            content = FrontmatterEdit.set(content, "tags", "[" + String.join(", ", quoted) + "]");
        }
        byte[] bytes = content.getBytes(UTF_8);
        if (bytes.length > Layout.MAX_FILE_BYTES) {
            throw Layout.tooLarge();
        }
        return Plan.of("add " + PathRules.stem(path), Change.of(path, null, bytes));
    }

    static boolean isFullPath(String name) {
        return Source.of(name).kind() == Source.Kind.OWN
                && (Layout.isMemory(name) || Tier.of(name).holds(name));
    }

    /** The portable file name for a memory's name. */
    static String fileName(String name) {
        List<String> parts = new ArrayList<>();
        for (String part : PathRules.withoutMarkdownEnding(name.strip()).split("[/\\\\]", -1)) {
            String clean = PathRules.portableName(part.strip().replaceAll("\\s+", "-"));
            if (clean.isEmpty() || clean.getBytes(UTF_8).length > LONGEST_NAME_BYTES) {
                throw SatchelException.usage(
                        "`" + Words.shorten(name, 80) + "` cannot be a memory's name.",
                        "Use a short name such as deploy-steps, or folder/name. It may not begin with / or hold `..`.");
            }
            parts.add(clean);
        }
        return String.join("/", parts) + ".md";
    }

    /** Refuses a path whose name another memory has, in any tier or letter case. */
    static void requireFree(Store store, String path, @Nullable String except) throws IOException {
        String wanted = PathRules.fold(Tier.key(path));
        for (FileStat file : store.memories().filesWithProjects()) {
            if (!file.path().equals(except)
                    && PathRules.fold(Tier.key(file.path())).equals(wanted)) {
                throw exists(file.path());
            }
        }
    }

    private static SatchelException exists(String path) {
        return SatchelException.failed(
                path + " already exists.",
                "Change it with `satchel edit`, or choose another name. Nothing was changed.");
    }

    private static String set(String content, String key, String value) {
        return value.isEmpty() ? content : FrontmatterEdit.set(content, key, Frontmatter.quote(value));
    }
}
