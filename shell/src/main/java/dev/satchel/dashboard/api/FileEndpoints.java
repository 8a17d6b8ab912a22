package dev.satchel.dashboard.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.SatchelException;
import dev.satchel.command.Call;
import dev.satchel.commands.Fields;
import dev.satchel.edit.Lookup;
import dev.satchel.edit.Moves;
import dev.satchel.edit.NewMemory;
import dev.satchel.edit.Notes;
import dev.satchel.edit.Revision;
import dev.satchel.files.PathRules;
import dev.satchel.gate.Gate;
import dev.satchel.gate.NeverSynced;
import dev.satchel.internal.handlers.MemoryHandler;
import dev.satchel.internal.operations.Edit;
import dev.satchel.internal.operations.MaskedText;
import dev.satchel.internal.operations.MetadataEdit;
import dev.satchel.internal.recall.Labels;
import dev.satchel.internal.scope.ProjectName;
import dev.satchel.memory.Memory;
import dev.satchel.memory.MemoryFilter;
import dev.satchel.memory.Source;
import dev.satchel.memory.Tier;
import dev.satchel.store.Store;
import dev.satchel.text.Text;
import dev.satchel.usage.Usage;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Shows, adds and saves one markdown file of the store. Looking at it here does not count as a use. */
final class FileEndpoints {
    /** In characters. A browser is too slow with more, so the rest is left to an editor. */
    static final int LONGEST = 1 << 19;

    private FileEndpoints() {}

    static void memory(Call call, Parameters given) throws IOException {
        Store store = call.store();
        String path = requireMarkdown(Moves.placeNow(store, given.required("path")), store);
        Memory real = store.memories()
                .read(path)
                .orElseThrow(() ->
                        SatchelException.failed(path + " has just gone.", "`satchel log` shows what became of it."));
        MaskedText masks = new MaskedText(new Gate(store), path, real.content());
        String shown = masks.shown();
        boolean whole = shown.length() <= LONGEST;
        Memory memory = Memory.parse(path, (whole ? shown : shown.substring(0, LONGEST)).getBytes(UTF_8));
        call.reply().fields(Fields.json(memory, Labels.ofOne(store, memory)));
        boolean readable = real.problem() == null || !real.content().isEmpty();
        call.field("content", memory.content())
                .field("tree", MarkdownTree.of(path, memory.body()))
                .field("isMemory", Source.isMemory(path))
                .field("caution", Source.of(path).caution())
                .field("pinned", real.isPinned())
                .field("reads", Usage.of(store).reads(path).count())
                .field("editable", isWritable(path) && whole && masks.isReversible() && readable);
        if (real.problem() != null) {
            call.warn("This file has a problem: " + real.problem() + ".");
        }
        if (!whole) {
            call.warn("It is too long to show whole or to change here. `satchel edit` opens all of it.");
        }
    }

    /** What {@link #memory} would show of this text. */
    static void preview(Call call, Parameters given) throws IOException {
        String path = given.optional("path").orElse(Tier.DOMAIN.folder() + "/new.md");
        String content = new Gate(call.store()).mask(requireShort(given.text("content")));
        Memory memory = Memory.parse(path, content.getBytes(UTF_8));
        call.reply().fields(Fields.json(memory));
        call.field("tree", MarkdownTree.of(path, memory.body()));
    }

    /** Saves an edit as a change from the text that it began with, so that what others wrote meanwhile is merged. */
    static void save(Call call, Parameters given) throws IOException {
        String path = given.required("path");
        String base = Text.of(requireShort(given.text("base"))).normalized();
        String content = Text.of(requireShort(given.text("content"))).normalized();
        if (!isWritable(path)) {
            throw SatchelException.usage(
                    path + " is not a memory or a note of yours.", "Give the `path` that /api/memory gave.");
        }
        MemoryHandler.edit(call, path, new Edit.Masked(base, content), MetadataEdit.NONE);
    }

    static void add(Call call, Parameters given) throws IOException {
        MemoryFilter fields = given.fields();
        Optional<String> text = given.optional("text");
        NewMemory memory = new NewMemory(
                given.required("name"),
                fields.tier(),
                fields.type(),
                given.optional("description").orElse(""),
                fields.tags(),
                "",
                text.orElse(""));
        ProjectName project = fields.project().isEmpty() ? null : MetadataEdit.project(call.store(), fields.project());
        MemoryHandler.add(call, memory, MetadataEdit.of(project, field -> given.all(field.key)), text.isPresent());
    }

    /** Here an empty value removes its field. */
    static void setFields(Call call, Parameters given) throws IOException {
        ProjectName project = given.values().containsKey("project")
                ? MetadataEdit.project(call.store(), given.text("project"))
                : null;
        MetadataEdit fields = MetadataEdit.of(project, field -> given.values().getOrDefault(field.key, List.of()));
        String path = Lookup.memory(call.store(), given.required("path"));
        MemoryHandler.edit(call, path, new Edit.Revised(new Revision(null, List.of(), null), false), fields);
    }

    private static String requireShort(String text) {
        if (text.length() > LONGEST) {
            throw SatchelException.usage(
                    "That is over the dashboard's limit of " + LONGEST + " characters.",
                    "`satchel edit` takes longer texts.");
        }
        return text;
    }

    /** The file that a name means. Settings and credentials are not markdown, and stay out of reach. */
    private static String requireMarkdown(String name, Store store) throws IOException {
        String path = Lookup.path(store, name);
        if (!PathRules.isMarkdown(path) || NeverSynced.byName(path)) {
            throw SatchelException.failed(path + " is not a markdown file that can be shown.", "Open the file itself.");
        }
        return path;
    }

    /** Memories and notes. A team's are other people's, and an agent's own files may declare what it runs. */
    private static boolean isWritable(String path) {

        return PathRules.isSafe(path)
                && !NeverSynced.byName(path)
                && (Notes.isNotes(path)
                        || (Source.isSearched(path) && Source.of(path).kind() != Source.Kind.TEAM));
    }
}
