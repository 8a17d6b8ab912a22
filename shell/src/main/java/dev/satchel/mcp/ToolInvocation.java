package dev.satchel.mcp;

import dev.satchel.base.Json;
import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.command.Call;
import dev.satchel.edit.Lookup;
import dev.satchel.edit.Notes;
import dev.satchel.internal.operations.Context;
import dev.satchel.internal.operations.MemoryWriter;
import dev.satchel.internal.operations.MetadataEdit;
import dev.satchel.internal.operations.Worker;
import dev.satchel.internal.scope.Place;
import dev.satchel.internal.scope.ProjectName;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Source;
import dev.satchel.store.Store;
import dev.satchel.text.Words;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One call of a tool.
 *
 * @param arguments checked against the tool's schema
 * @param agent one safe word
 */
record ToolInvocation(Call call, Store store, Map<String, Object> arguments, String agent) {
    private static final int LONGEST_NAME = 4096;

    /** An argument that was given, even as empty text. */
    Optional<String> given(Parameter parameter) {
        return Optional.ofNullable(arguments.get(parameter.name())).map(Object::toString);
    }

    /** An argument that says something. Some models fill those they do not mean with empty text. */
    Optional<String> filled(Parameter parameter) {
        return given(parameter).filter(text -> !text.isEmpty());
    }

    String text(Parameter parameter) {
        return given(parameter).orElse("");
    }

    List<String> texts(Parameter parameter) {
        Object value = arguments.get(parameter.name());
        return value instanceof String one ? List.of(one) : Json.asStrings(value);
    }

    /** The {@link Parameter#metadata} arguments that say something. */
    MetadataEdit metadata(@Nullable ProjectName project) {
        return MetadataEdit.of(
                project,
                field -> texts(Parameter.of(field)).stream()
                        .filter(text -> !text.isBlank())
                        .toList());
    }

    /** The project that a {@link Parameter#scope} means; null if it was left out. */
    @Nullable
    ProjectName scope(Parameter scope) throws IOException {
        if (!text(scope).equals("project")) {
            return filled(scope).isEmpty() ? null : ProjectName.EVERYWHERE;
        }
        ProjectName here = Place.of(store).mark();
        if (here.isEverywhere()) {
            throw SatchelException.usage("This session is in no project.", "Leave `scope` out. Nothing was changed.");
        }
        return here;
    }

    Optional<Integer> number(Parameter parameter) {
        return arguments.get(parameter.name()) instanceof Number number
                ? Optional.of((int) number.doubleValue())
                : Optional.empty();
    }

    /** Without a progress bar, since standard error may be the agent's terminal. */
    Context context() {
        return new Context(
                store, call.session().indexes(), Worker.of(call.session().syncer()), Progress.NONE, false);
    }

    /** Writes in the agent's name. */
    MemoryWriter writer() {
        return new MemoryWriter(context(), agent);
    }

    String mask(String text) {
        return call.console().mask(text);
    }

    /** The memory or notes file that the name means. Nothing else is within reach, or admitted to exist. */
    String path() throws IOException {
        String name = text(Parameter.MEMORY);
        Optional<String> found = name.length() > LONGEST_NAME ? Optional.empty() : Lookup.find(store, name);
        return found.filter(path -> Source.isSearched(path) || Notes.isNotes(path))
                .orElseThrow(() -> SatchelException.failed(
                        "There is no memory `" + Words.shorten(mask(name), 200) + "`.",
                        "`search` gives the paths of those there are. Notes are at " + Layout.SHARED_NOTES + "."));
    }

    /** As {@link #path}, for a tool that changes the file. */
    String writablePath() throws IOException {
        String path = path();
        if (!Source.isMemory(path) && !Notes.isNotes(path)) {
            throw SatchelException.failed(
                    mask(path) + " is read-only here: it belongs to "
                            + mask(Source.of(path).label()) + ".",
                    "`remember` saves a memory of the user's own, and with `supersedes` replaces a team's for them.");
        }
        return path;
    }
}
