package dev.satchel.team.share;

import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
import dev.satchel.files.PathRules;
import dev.satchel.internal.scope.Place;
import dev.satchel.internal.scope.ProjectName;
import dev.satchel.memory.Memory;
import dev.satchel.store.Project;
import dev.satchel.store.Store;
import dev.satchel.team.TeamLayout;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A memory matches if it has any of the types, tags or words, and is in one of the projects if there are any.
 * With projects alone, all their memories match.
 */
public record ShareFilter(List<String> types, List<String> tags, List<String> words, List<String> projects) {

    public ShareFilter {
        tags = tags.stream().map(tag -> tag.replaceFirst("^#", "")).toList();
        if (Stream.of(types, tags, words, projects).flatMap(List::stream).anyMatch(String::isBlank)) {
            throw SatchelException.usage(
                    "A filter cannot be empty.", "Give each of --type, --tag, --match and --project a word.");
        }
    }

    /** An empty filter matches nothing. */
    public boolean isEmpty() {
        return projects.isEmpty() && isOnlyProjects();
    }

    public boolean isOnlyProjects() {
        return types.isEmpty() && tags.isEmpty() && words.isEmpty();
    }

    /**
     * The same for the project of the working directory, and what holds everywhere. The project is spelt out, so that the
     * filter means the same wherever it runs later. Outside a project, or if it names projects, the filter stays as it is.
     */
    public ShareFilter inCurrentProject(Store store) throws IOException {
        Place here = Place.of(store);
        Project project = here.project().orElse(null);
        if (isEmpty() || !projects.isEmpty() || (project == null && !here.hasMemory(store))) {
            return this;
        }
        Set<String> names = new LinkedHashSet<>(project == null ? List.of() : project.remotes());
        String folder = project == null
                ? here.name().label()
                : String.valueOf(project.mainRoot().getFileName());
        if (names.isEmpty() || !ProjectName.parse(folder).isSameAs(here.name())) {
            names.add(folder);
        }
        names.add(TeamLayout.GENERAL);
        return new ShareFilter(types, tags, words, List.copyOf(names));
    }

    boolean matches(Memory memory, ProjectName project) {
        ProjectName own = project.isEverywhere() ? ProjectName.parse(TeamLayout.GENERAL) : project;
        boolean among = projects.stream().map(ProjectName::parse).anyMatch(own::isSameAs);
        return isOnlyProjects()
                ? among
                : (among || projects.isEmpty())
                        && (hasAny(List.of(memory.type()), types)
                                || hasAny(memory.tags(), tags)
                                || mentionsAny(memory));
    }

    public Map<String, Object> json() {
        return Json.object("types", types, "tags", tags, "words", words, "projects", projects);
    }

    static ShareFilter of(@Nullable Object json) {
        Function<String, List<String>> list =
                key -> Json.asStrings(Json.asObject(json).get(key));
        return new ShareFilter(list.apply("types"), list.apply("tags"), list.apply("words"), list.apply("projects"));
    }

    private static boolean hasAny(List<String> own, List<String> wanted) {
        return own.stream()
                .map(PathRules::fold)
                .anyMatch(wanted.stream().map(PathRules::fold).toList()::contains);
    }

    private boolean mentionsAny(Memory memory) {
        String text = words.isEmpty()
                ? ""
                : PathRules.fold(memory.name() + "\n" + memory.description() + "\n" + memory.body());
        return words.stream().anyMatch(word -> beginsAWord(text, PathRules.fold(word.strip())));
    }

    /** {@code api} finds "APIs" but not "rapid". Scripts without letter case may be written without spaces. */
    private static boolean beginsAWord(String text, String word) {
        for (int at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1)) {
            if (at == 0 || !isCased(word.charAt(0)) || !isCased(text.charAt(at - 1))) {
                return true;
            }
        }
        return false;
    }

    private static boolean isCased(char c) {
        return Character.isLowerCase(c) || Character.isDigit(c);
    }
}
