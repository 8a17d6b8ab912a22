package dev.satchel.mcp;

import static java.util.Objects.requireNonNull;

import dev.satchel.commands.Holds;
import dev.satchel.commit.Editor;
import dev.satchel.gate.Gate;
import dev.satchel.gate.Hold;
import dev.satchel.internal.operations.MemoryWriter;
import dev.satchel.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Tells the agent what a write did, and what else it should know. */
final class WriteAnswer {
    private static final int MOST_QUOTED = 5;

    private WriteAnswer() {}

    /** With the new version of the one file, all of whose text the agent knows. */
    static String withVersion(ToolInvocation invocation, String done, MemoryWriter.Saved saved) throws IOException {
        List<String> remarks = new ArrayList<>();
        if (!saved.review().repeated().isEmpty()
                && saved.applied().plan().changes().get(0).before() == null) {
            remarks.add("It is a near-duplicate of " + Words.some(saved.review().repeated(), 3) + ".");
        }
        remarks.addAll(saved.review().contradictions());
        if (!saved.review().contradicted().isEmpty()) {
            remarks.add(
                    "If that no longer holds, `update` this memory with its path in `supersedes`. Until then, briefings give both.");
        }
        remarks.addAll(saved.remarks());
        byte[] written = requireNonNull(saved.applied().plan().changes().get(0).after());
        return of(invocation, done, saved.applied(), remarks) + "\nversion: "
                + new Gate(invocation.store()).version(saved.path(), written);
    }

    static String of(ToolInvocation invocation, String done, Editor.Applied applied, List<String> remarks) {
        List<String> lines = new ArrayList<>(List.of(done));
        for (Hold hold : applied.holds()) {
            lines.add(describe(hold));
            hold.findings().stream()
                    .limit(MOST_QUOTED)
                    .flatMap(found -> Holds.quote(found).stream())
                    .distinct()
                    .forEach(lines::add);
        }
        if (!applied.conflicts().isEmpty()) {
            lines.add("Another program changed " + Words.some(applied.conflicts(), 5)
                    + " at the same moment, so both texts were kept. `read` shows them.");
        }
        Stream.concat(applied.warnings().stream(), remarks.stream())
                .map(ToolHints::of)
                .forEach(lines::add);
        return Pages.cut(String.join("\n", lines.stream().map(invocation::mask).toList()));
    }

    /** Letting a secret through is the user's choice, so the id that {@code allow} takes is not told. */
    private static String describe(Hold hold) {
        return "Held back " + hold.path() + ": " + hold.reason() + ". The file is saved on this device, but is not"
                + " synced while that is so. Take it out with `update`, or tell the user: `satchel status` has"
                + " their choices.";
    }
}
