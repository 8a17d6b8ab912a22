package dev.satchel.mcp;

import static java.util.Objects.requireNonNullElse;

import dev.satchel.commit.Editor;
import dev.satchel.edit.Notes;
import dev.satchel.internal.scope.ProjectName;
import java.io.IOException;
import java.util.List;

/** {@code note}: leaves a message for the next briefing. */
final class NoteTool implements Tool {
    private static final Parameter TEXT =
            Parameter.text("text", "The note, in a line or two.").required();
    private static final Parameter TO = Parameter.text("to", "One device's name. Without it, every device gets it.");
    private static final Parameter SCOPE =
            Parameter.scope("project: only sessions in this project get it. Without it, all do.");

    @Override
    public Manual manual() {
        return new Manual("note", Effect.ADDS, """
                Leave a short, dated note that the next sessions get in their briefing, on every device or on one. \
                For a handover or passing news, such as "staging is down until Friday". What lasts belongs in \
                `remember`.""", List.of(TEXT, TO, SCOPE));
    }

    @Override
    public String run(ToolInvocation invocation) throws IOException {
        String device = invocation.filled(TO).orElse(null);
        ProjectName project = requireNonNullElse(invocation.scope(SCOPE), ProjectName.EVERYWHERE);
        Editor.Applied applied =
                invocation.writer().apply(() -> Notes.add(invocation.store(), invocation.text(TEXT), device, project));
        return WriteAnswer.of(
                invocation, "Noted in " + Notes.path(invocation.store(), device, project) + ".", applied, List.of());
    }
}
