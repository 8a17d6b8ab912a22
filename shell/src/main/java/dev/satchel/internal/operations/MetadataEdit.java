package dev.satchel.internal.operations;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.SatchelException;
import dev.satchel.edit.Lookup;
import dev.satchel.internal.scope.Metadata;
import dev.satchel.internal.scope.MetadataCache;
import dev.satchel.internal.scope.MetadataIndex;
import dev.satchel.internal.scope.Place;
import dev.satchel.internal.scope.ProjectName;
import dev.satchel.memory.Memory;
import dev.satchel.memory.Source;
import dev.satchel.store.Store;
import dev.satchel.text.Frontmatter;
import dev.satchel.text.FrontmatterEdit;
import dev.satchel.text.Words;
import java.io.IOException;
import java.time.LocalDate;
import java.time.Period;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a writer has said of a memory's project and {@link MetadataField}s.
 *
 * @param project null to leave it as it is
 * @param values as typed, for the fields that were given. An empty text removes the field
 */
public record MetadataEdit(@Nullable ProjectName project, Map<MetadataField, List<String>> values) {
    public static final MetadataEdit NONE = new MetadataEdit(null, Map.of());

    /** From a door's own way to read a field. */
    public static MetadataEdit of(@Nullable ProjectName project, Function<MetadataField, List<String>> given) {
        Map<MetadataField, List<String>> values = new EnumMap<>(MetadataField.class);
        for (MetadataField field : MetadataField.values()) {
            if (!given.apply(field).isEmpty()) {
                values.put(field, given.apply(field));
            }
        }
        return new MetadataEdit(project, values);
    }

    /** The project that a user has typed; everywhere for an empty text. It keeps their spelling, unless that is a folder. */
    public static ProjectName project(Store store, String typed) throws IOException {
        ProjectName asTyped = ProjectName.parse(typed.strip().replaceAll("\\s+", " "));
        ProjectName meant = asTyped.isEverywhere()
                ? asTyped
                : Place.named(store, typed.strip()).mark();
        return typed.matches("(?s)[.~/].*") ? meant : asTyped.narrowedTo(meant.remote());
    }

    public boolean isEmpty() {
        return project == null && values.isEmpty();
    }

    MetadataEdit inProject(ProjectName chosen) {
        return new MetadataEdit(chosen, values);
    }

    /** The paths of the memories that it is to replace. */
    List<String> replaced(Store store) throws IOException {
        List<String> paths = new ArrayList<>();
        for (String name : filled(MetadataField.SUPERSEDES)) {
            String path = Lookup.path(store, name);
            if (!Source.isMemory(path) && !store.isDelivered(path)) {
                throw SatchelException.usage(
                        path + " is not a memory, so it cannot be replaced.", "Nothing was changed.");
            }
            paths.add(path);
        }
        return paths;
    }

    /** The text of the memory at {@code path} with these fields. {@code supersedes} is added to; the others are set. */
    String applyTo(Store store, String path, String content, Consumer<String> warn) throws IOException {
        String problem = isEmpty() ? null : Frontmatter.parse(content).problem();
        if (problem != null) {
            throw SatchelException.failed(
                    "The memory was not changed: " + problem + ".", "Mend that in an editor first.");
        }
        String text = project == null ? content : project.writtenInto(content);
        for (MetadataField field : values.keySet()) {
            List<String> given = filled(field);
            text = given.isEmpty()
                    ? FrontmatterEdit.remove(text, field.key)
                    : switch (field) {
                        case SUPERSEDES -> withSupersedes(store, path, text, warn);
                        case EXPIRES -> withExpiry(store, text, given.get(given.size() - 1));
                        case PATHS -> Metadata.withList(text, field.key, given);
                    };
        }
        return text;
    }

    private List<String> filled(MetadataField field) {
        return values.getOrDefault(field, List.of()).stream()
                .map(String::strip)
                .filter(value -> !value.isEmpty())
                .toList();
    }

    private String withSupersedes(Store store, String path, String content, Consumer<String> warn) throws IOException {
        MetadataIndex index = MetadataCache.all(store);
        Metadata self = Metadata.of(Memory.parse(path, content.getBytes(UTF_8)));
        List<String> replaced = replaced(store);
        for (String old : replaced) {
            ProjectName theirs = index.of(old).project();
            if (old.equals(path)) {
                throw SatchelException.usage(
                        "A memory cannot replace itself.", "Name the older one. Nothing was changed.");
            } else if (index.replaces(old, path)) {
                throw SatchelException.failed(
                        old + " already replaces " + path + ".",
                        "To turn that round, first take `supersedes` out of it: `satchel edit " + old
                                + " --supersedes ''`.");
            } else if (!self.project().overlaps(theirs)) {
                throw SatchelException.failed(
                        old + " belongs to the project " + theirs.label()
                                + ", and one project's memory cannot replace another's.",
                        "Save this one for " + theirs.label() + ", or leave `supersedes` out. Nothing was changed.");
            } else if (theirs.isEverywhere() && !self.project().isEverywhere()) {
                warn.accept(old + " held everywhere. It now holds nowhere, and only "
                        + self.project().label() + " gets this memory.");
            }
            List<String> others = index.replacementsOf(old).stream()
                    .filter(other -> !other.equals(path) && !replaced.contains(other))
                    .toList();
            if (!others.isEmpty()) {
                warn.accept(old + " was already replaced by " + Words.some(others, 3)
                        + ", which stays current unless this replaces it too.");
            }
        }
        return index.withSupersedes(self, content, replaced);
    }

    private static String withExpiry(Store store, String content, String typed) {
        if (typed.equalsIgnoreCase("never")) {
            return FrontmatterEdit.remove(content, Metadata.EXPIRES);
        }
        LocalDate today = LocalDate.ofInstant(store.now(), ZoneId.systemDefault());
        LocalDate last = typed.matches("(?i)\\d{1,3}[dwmy]")
                ? today.plus(Period.parse("P" + typed))
                : Metadata.day(typed)
                        .orElseThrow(() -> SatchelException.usage(
                                "`" + Words.shorten(typed, 40) + "` is no day on which a memory could expire.",
                                "Give a date such as 2026-03-01, a span such as 30d, or never."));
        return FrontmatterEdit.set(content, Metadata.EXPIRES, last.toString());
    }
}
