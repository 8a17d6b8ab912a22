package dev.satchel.mcp;

import dev.satchel.base.SatchelException;
import dev.satchel.edit.Revision;
import dev.satchel.internal.operations.Edit;
import dev.satchel.internal.operations.MemoryWriter;
import dev.satchel.internal.operations.MetadataEdit;
import java.io.IOException;
import java.util.List;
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
    private static final Parameter SCOPE =
            Parameter.scope("Whether only this project's sessions get it from now on, or all.");
    private static final Parameter CONFIRM =
            Parameter.flag("confirm", "Only after a refusal: true if most of the text is really meant to go.");

    @Override
    public Manual manual() {
        return new Manual(
                "update",
                Effect.CHANGES,
                """
                Change a memory or a notes file that you have read. Replace a passage (`old_text` and `new_text`), \
                `append` lines, rewrite the body (`text`), or set a field. It is refused if the file has \
                changed since `version`: read it again, then repeat the change. A [REDACTED:kind] marker stands for \
                a real value, so change the text around it and never send it back. The user can undo any change.""",
                Stream.of(
                                List.of(
                                        Parameter.MEMORY,
                                        VERSION,
                                        OLD_TEXT,
                                        NEW_TEXT,
                                        APPEND,
                                        TEXT,
                                        DESCRIPTION,
                                        SCOPE),
                                Parameter.metadata(),
                                List.of(CONFIRM))
                        .flatMap(List::stream)
                        .toList());
    }

    @Override
    public String run(ToolInvocation invocation) throws IOException {
        MetadataEdit fields = invocation.metadata(invocation.scope(SCOPE));
        requireOneChange(invocation, fields);
        String path = invocation.writablePath();
        MaskedFile file = MaskedFile.read(invocation.store(), path);
        if (invocation.filled(TEXT).isPresent() && file.pages().size() > 1) {
            throw SatchelException.failed(
                    "The memory has several pages, and `text` would replace them all.",
                    "Use `old_text` and `new_text`, or `append`. Nothing was changed.");
        }
        Revision revision = new Revision(
                invocation.filled(TEXT).orElse(null),
                invocation.filled(APPEND).stream().toList(),
                invocation.filled(DESCRIPTION).orElse(null));
        String version = invocation.text(VERSION).strip();
        Edit edit = new Edit.ByAgent(
                version,
                invocation.text(OLD_TEXT),
                invocation.text(NEW_TEXT),
                revision,
                invocation.text(CONFIRM).equals("true"));
        MemoryWriter.Saved saved = invocation.writer().edit(path, edit, fields);
        String scope = fields.project() == null ? "" : "\n" + saved.scope();
        return saved.changed()
                ? WriteAnswer.withVersion(invocation, "Saved " + saved.path() + "." + scope, saved)
                : "Nothing changed.";
    }

    private static void requireOneChange(ToolInvocation invocation, MetadataEdit fields) {
        boolean replaces = invocation.filled(OLD_TEXT).isPresent();
        if (replaces
                ? invocation.given(NEW_TEXT).isEmpty()
                : invocation.filled(NEW_TEXT).isPresent()) {
            throw SatchelException.usage("`old_text` and `new_text` go together.", "Give both.");
        } else if (replaces && invocation.filled(TEXT).isPresent()) {
            throw SatchelException.usage("`text` and `old_text` exclude each other.", "Give only one of them.");
        } else if (fields.isEmpty()
                && Stream.of(OLD_TEXT, APPEND, TEXT, DESCRIPTION)
                        .allMatch(parameter -> invocation.filled(parameter).isEmpty())) {
            throw SatchelException.usage(
                    "There is nothing to change.",
                    "Give `old_text` and `new_text`, `append`, `text`, or a field such as `description`.");
        }
    }
}
