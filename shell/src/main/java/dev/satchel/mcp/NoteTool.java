package dev.satchel.mcp;

import dev.satchel.commit.Editor;
import dev.satchel.edit.Notes;
import java.io.IOException;
import java.util.List;

/** {@code note}: leaves a message for the next briefing. */
final class NoteTool implements Tool {
    private static final Parameter TEXT =
            Parameter.text("text", "The note, in a line or two.").required();
    private static final Parameter TO = Parameter.text("to", "One device's name. Without it, every device gets it.");

    @Override
    public Manual manual() {
        return new Manual("note", Effect.ADDS, """
                Leave a short, dated note that the next sessions get in their briefing, on every device or on one. \
                For a handover or passing news, such as "staging is down until Friday". What lasts belongs in \
                `remember`.""", List.of(TEXT, TO));
    }

    @Override
    public String run(ToolInvocation invocation) throws IOException {
        String device = invocation.filled(TO).orElse(null);
        Editor.Applied applied =
                invocation.writer().apply(() -> Notes.add(invocation.store(), invocation.text(TEXT), device));
        return WriteAnswer.of(
                invocation, "Noted in " + Notes.path(invocation.store(), device) + ".", applied, List.of());
    }
}
