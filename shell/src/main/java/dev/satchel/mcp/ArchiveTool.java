package dev.satchel.mcp;

import dev.satchel.base.SatchelException;
import dev.satchel.internal.operations.MemoryWriter;
import dev.satchel.memory.Source;
import dev.satchel.memory.Tier;
import java.io.IOException;
import java.util.List;

/** {@code archive}: the nearest that an agent comes to deleting. */
final class ArchiveTool implements Tool {

    @Override
    public Manual manual() {
        return new Manual("archive", Effect.CHANGES, """
                Put away a memory about finished work. It leaves the briefing, keeps its text, and is still found, marked \
                as archived. For one that is no longer true, `remember` the new fact with `supersedes`, or `update` \
                its `expires`.""", List.of(Parameter.MEMORY));
    }

    @Override
    public String run(ToolInvocation invocation) throws IOException {
        String path = invocation.writablePath();
        if (!Source.isMemory(path)) {
            throw SatchelException.usage(path + " is not a memory.", "`update` removes a note from it.");
        }
        MemoryWriter.Saved saved = invocation.writer().move(path, Tier.ARCHIVE);
        String done = saved.changed() ? "Moved " + path + " to " + saved.path() + "." : path + " is there already.";
        return WriteAnswer.of(invocation, done, saved.applied(), saved.remarks());
    }
}
