package dev.satchel.edit;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.SatchelException;
import dev.satchel.files.FileStat;
import dev.satchel.files.PathRules;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Tier;
import dev.satchel.plan.Change;
import dev.satchel.plan.Plan;
import dev.satchel.store.Store;
import dev.satchel.text.Frontmatter;
import dev.satchel.text.FrontmatterEdit;
import dev.satchel.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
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
        return Layout.isMemory(name) || Tier.of(name).holds(name);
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
        String wanted = PathRules.fold(Tier.within(path));
        for (FileStat file : store.memories().files()) {
            if (!file.path().equals(except)
                    && PathRules.fold(Tier.within(file.path())).equals(wanted)) {
                throw SatchelException.failed(
                        file.path() + " already exists.",
                        "Change it with `satchel edit`, or choose another name. Nothing was changed.");
            }
        }
    }

    private static String set(String content, String key, String value) {
        return value.isEmpty() ? content : FrontmatterEdit.set(content, key, Frontmatter.quote(value));
    }
}
