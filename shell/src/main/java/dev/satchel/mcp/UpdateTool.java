package dev.satchel.mcp;

import dev.satchel.base.SatchelException;
import dev.satchel.edit.Revision;
import dev.satchel.files.PathRules;
import dev.satchel.plan.Change;
import dev.satchel.plan.Plan;
import dev.satchel.text.Frontmatter;
import dev.satchel.text.Text;
import dev.satchel.text.Words;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** {@code update}: changes the version of a memory that the agent has read, and no other. */
final class UpdateTool implements Tool {
    private static final Parameter VERSION =
            Parameter.text("version", "As `read`, or your last write, gave it.").required();
    private static final Parameter OLD_TEXT =
            Parameter.text("old_text", "Text to replace, exactly as `read` shows it. It must occur once.");
    private static final Parameter NEW_TEXT =
            Parameter.text("new_text", "What takes the place of `old_text`; empty to delete it.");
    private static final Parameter APPEND = Parameter.text("append", "Lines to add at the end.");
    private static final Parameter TEXT = Parameter.text(
            "text", "A whole new body, for a memory of one page. The frontmatter stays, unless this brings its own.");
    private static final Parameter DESCRIPTION = Parameter.text("description", "A new one-line description.");

    @Override
    public Manual manual() {
        return new Manual(
                "update",
                Effect.CHANGES,
                """
                Change a memory or a notes file that you have read. Replace a passage (`old_text` and `new_text`), \
                `append` lines, rewrite the body (`text`), or set the `description`. It is refused if the file has \
                changed since `version`: read it again, then repeat the change. A [REDACTED:kind] marker stands for \
                a real value, so change the text around it and never send it back. The user can undo any change.""",
                List.of(Parameter.MEMORY, VERSION, OLD_TEXT, NEW_TEXT, APPEND, TEXT, DESCRIPTION));
    }

    @Override
    public String run(Visit visit) throws IOException {
        requireOneChange(visit);
        String path = visit.writablePath();
        Saved saved = Saved.apply(visit, () -> plan(visit, path));
        return saved.changes().isEmpty() ? "Nothing changed." : saved.tellWithVersion("Saved " + path + ".", List.of());
    }

    private static void requireOneChange(Visit visit) {
        boolean replaces = visit.filled(OLD_TEXT).isPresent();
        if (replaces ? visit.given(NEW_TEXT).isEmpty() : visit.filled(NEW_TEXT).isPresent()) {
            throw SatchelException.usage("`old_text` and `new_text` go together.", "Give both.");
        } else if (replaces && visit.filled(TEXT).isPresent()) {
            throw SatchelException.usage("`text` and `old_text` exclude each other.", "Give only one of them.");
        } else if (Stream.of(OLD_TEXT, APPEND, TEXT, DESCRIPTION)
                .allMatch(parameter -> visit.filled(parameter).isEmpty())) {
            throw SatchelException.usage(
                    "There is nothing to change.",
                    "Give `old_text` and `new_text`, `append`, `text` or `description`.");
        }
    }

    /** Runs under the store's lock. An editor takes none, and what it saves from here on is merged. */
    private static Plan plan(Visit visit, String path) throws IOException {
        MaskedFile file = MaskedFile.read(visit.store(), path);
        if (!file.version().equals(visit.text(VERSION).strip())) {
            throw SatchelException.failed(
                    path + " has changed since that version, so nothing was written.",
                    "`read` it again, and repeat your change on what it says now.");
        }
        String edited = edited(visit, file);
        if (!file.text().canStore(file.bytes(), edited)) {
            throw SatchelException.failed(
                    "The encoding of " + path + " is in doubt, so it was left as it is.",
                    "The user has to save it as UTF-8.");
        }
        int dropped = file.requireSecretsSafe(
                edited,
                Stream.of(NEW_TEXT, APPEND, TEXT, DESCRIPTION).map(visit::text).collect(Collectors.joining("\n")));
        return new Plan(
                "edit " + PathRules.stem(path),
                List.of(Change.of(path, file.bytes(), file.text().encode(edited))),
                dropped == 0
                        ? List.of()
                        : List.of("That removed " + Words.count(dropped, "masked value")
                                + ". If you did not mean it, tell the user: `satchel undo` takes the change back."));
    }

    private static String edited(Visit visit, MaskedFile file) {
        String content = visit.filled(OLD_TEXT)
                .map(old -> file.replace(old, visit.text(NEW_TEXT)))
                .orElse(file.text().content());
        Optional<String> body = visit.filled(TEXT);
        if (body.isPresent() && file.pages().size() > 1) {
            throw SatchelException.failed(
                    "The memory has several pages, and `text` would replace them all.",
                    "Use `old_text` and `new_text`, or `append`. Nothing was changed.");
        } else if (body.isPresent() && Frontmatter.parse(body.get()).bodyStart() > 0) {
            content = Revision.asLines(body.get(), Text.of(content).lineEnd());
            body = Optional.empty();
        }
        return new Revision(
                        body.orElse(null),
                        visit.filled(APPEND).stream().toList(),
                        visit.filled(DESCRIPTION).orElse(null))
                .applyTo(content);
    }
}
