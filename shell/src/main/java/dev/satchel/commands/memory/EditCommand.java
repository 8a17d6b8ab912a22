package dev.satchel.commands.memory;

import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.commands.Fields;
import dev.satchel.commands.UserEditor;
import dev.satchel.edit.Lookup;
import dev.satchel.edit.Revision;
import dev.satchel.files.PathRules;
import dev.satchel.internal.handlers.MemoryHandler;
import dev.satchel.internal.operations.Edit;
import dev.satchel.internal.operations.MemoryWriter;
import dev.satchel.internal.operations.MetadataEdit;
import dev.satchel.internal.operations.TextFile;
import dev.satchel.store.Store;
import java.io.IOException;
import java.util.stream.Stream;

/** {@code edit}: changes a memory in the user's editor, or by options. */
public final class EditCommand implements Action {
    private static final Option TEXT = Option.text("text", "TEXT", "Replace the body, and keep the frontmatter");
    private static final Option APPEND = Option.text("append", "TEXT", "Add this at the end");

    @Override
    public Spec spec() {
        return new Spec("edit", "Change a memory")
                .answers("`path`, `project`, `contradicts`")
                .takes("NAME", Values.MEMORY)
                .with(TEXT, APPEND, Fields.DESCRIPTION, Fields.PROJECT)
                .with(MetadataOptions.all())
                .with(Option.DRY_RUN)
                .explained(
                        "Without options it opens VISUAL or EDITOR. What others change meanwhile is merged with your edit. An empty value removes a field, so --project '' makes it hold everywhere.")
                .like("deploy", "deploy --append '- Tag the release first.'", "freeze --expires 2w");
    }

    @Override
    public void run(Call call) throws IOException {
        Store store = call.store();
        String path = Lookup.path(store, call.argument(0));
        store.requireOwn(path);
        call.field("path", path);
        MetadataEdit fields = MetadataOptions.given(call);
        if (!fields.isEmpty() || Stream.of(TEXT, APPEND, Fields.DESCRIPTION).anyMatch(call::has)) {
            Revision revision = new Revision(
                    call.value(TEXT).orElse(null),
                    call.values(APPEND),
                    call.value(Fields.DESCRIPTION).orElse(null));
            MemoryHandler.edit(
                    call,
                    path,
                    new Edit.Revised(
                            revision, !MemoryWriter.agentOf(call.environment()).isEmpty() && !call.has(Option.YES)),
                    fields);
        } else {
            TextFile opened = TextFile.read(store, path);
            UserEditor.edit(
                    call,
                    PathRules.fileName(path),
                    opened.bytes(),
                    saved -> MemoryHandler.edit(call, path, new Edit.Rewritten(opened, saved), MetadataEdit.NONE));
        }
    }
}
