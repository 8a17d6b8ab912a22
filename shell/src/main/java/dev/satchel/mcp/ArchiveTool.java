package dev.satchel.mcp;

import dev.satchel.base.SatchelException;
import dev.satchel.edit.Moves;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Tier;
import java.io.IOException;
import java.util.List;

/** {@code archive}: the nearest that an agent comes to deleting. */
final class ArchiveTool implements Tool {

    @Override
    public Manual manual() {
        return new Manual("archive", Effect.CHANGES, """
                Retire a memory that is finished or no longer true. It leaves the briefing, keeps its text, and is \
                still found by `search`. Links to it are mended.""", List.of(Parameter.MEMORY));
    }

    @Override
    public String run(Visit visit) throws IOException {
        String path = visit.writablePath();
        if (!Layout.isMemory(path)) {
            throw SatchelException.usage(path + " is not a memory.", "`update` removes a note from it.");
        }
        String target = Moves.inTier(path, Tier.ARCHIVE);
        Saved saved = Saved.apply(visit, () -> Moves.toTier(visit.store(), visit.path(), Tier.ARCHIVE));
        String done = saved.changes().isEmpty() ? path + " is there already." : "Moved " + path + " to " + target + ".";
        return saved.tell(done);
    }
}
