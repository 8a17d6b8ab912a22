package dev.satchel.internal.handlers;

import dev.satchel.base.SatchelException;
import dev.satchel.command.Call;
import dev.satchel.command.Reply;
import dev.satchel.commands.Plans;
import dev.satchel.edit.Lookup;
import dev.satchel.edit.Moves;
import dev.satchel.edit.NewMemory;
import dev.satchel.internal.distill.DistilledQuotes;
import dev.satchel.internal.operations.Edit;
import dev.satchel.internal.operations.MemoryWriter;
import dev.satchel.internal.operations.MetadataEdit;
import dev.satchel.internal.scope.Place;
import dev.satchel.lifecycle.Pinning;
import dev.satchel.memory.Tier;
import dev.satchel.store.Store;
import dev.satchel.text.Words;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Adds, changes and arranges memories. */
public final class MemoryHandler {

    private MemoryHandler() {}

    /** An empty memory is refused, unless {@code mayBeEmpty}. */
    public static void add(Call call, NewMemory memory, MetadataEdit fields, boolean mayBeEmpty) throws IOException {
        if (!mayBeEmpty && memory.body().isBlank() && memory.description().isBlank()) {
            throw SatchelException.usage("There is nothing to remember.", "Give the text with --text, or pipe it in.");
        }
        MemoryWriter.Saved saved = writer(call).add(memory, fields);
        report(call, saved, "Added " + saved.path() + ".")
                .field("similar", saved.review().similar());
        if (!saved.project().isEverywhere()) {
            call.done(saved.scope());
        }
        reportReview(call, saved);
        if (!saved.review().repeated().isEmpty()) {
            call.warn("This is a near-duplicate of " + Words.some(saved.review().repeated(), 3) + ".")
                    .hint("`satchel tidy` offers to join them; `satchel undo` takes this one back.");
        }
        Place here = Place.of(call.store());
        if (fields.project() == null
                && saved.project().isEverywhere()
                && here.project().isPresent()
                && !memory.type().equalsIgnoreCase("user")) {
            call.hint("It holds in every project. `satchel edit " + saved.path() + " --project .` keeps it to "
                    + here.name().label() + ".");
        }
    }

    public static void edit(Call call, String path, Edit edit, MetadataEdit fields) throws IOException {
        MemoryWriter.Saved saved = writer(call).edit(path, edit, fields);
        report(call, saved, saved.changed() ? "Saved " + saved.path() + "." : "Nothing changed.");
        if (saved.changed() && fields.project() != null) {
            call.done(saved.scope());
        }
        if (saved.changed()) {
            reportReview(call, saved);
        }
    }

    private static void reportReview(Call call, MemoryWriter.Saved saved) {
        List<String> contradicted = List.copyOf(saved.review().contradicted().keySet());
        call.field("project", saved.project().label()).field("contradicts", contradicted);
        saved.review().contradictions().forEach(call::warn);
        if (!contradicted.isEmpty()) {
            call.hint("If that no longer holds: `satchel edit " + saved.path() + " --supersedes " + contradicted.get(0)
                    + "`.");
        }
    }

    /** A team's memory is copied instead. */
    public static void move(Call call, String name, Tier tier) throws IOException {
        String path = Lookup.path(call.store(), name);
        if (call.store().isDelivered(path) && tier != Tier.ARCHIVE) {
            promote(call, path, tier, null);
            return;
        }
        MemoryWriter.Saved saved = writer(call).move(Lookup.memory(call.store(), path), tier);
        report(
                        call,
                        saved,
                        saved.changed() ? "Moved " + path + " to " + saved.path() + "." : path + " is there already.")
                .field("from", path);
    }

    public static void promote(Call call, String path, Tier tier, @Nullable String name) throws IOException {
        MemoryWriter.Saved saved = writer(call).promote(path, tier, name);
        report(
                        call,
                        saved,
                        "Copied " + path + " to " + saved.path() + ". The team's later changes do not reach the copy.")
                .field("from", path);
    }

    public static void rename(Call call, String name, String newName) throws IOException {
        String path = Lookup.memory(call.store(), name);
        MemoryWriter.Saved saved = writer(call).rename(path, newName);
        report(call, saved, "Renamed " + path + " to " + saved.path() + ".").field("from", path);
    }

    public static void forget(Call call, String name) throws IOException {
        Store store = call.store();
        String path = Lookup.memory(store, name);
        Plans.apply(call, () -> DistilledQuotes.removeWith(Moves.forget(store, path), store, List.of(path)));
        call.field("path", path);
        call.done("Forgot " + path + ". `satchel undo` brings it back.");
        Leftovers.afterForget(call);
    }

    public static void pin(Call call, String name, boolean pinned) throws IOException {
        Store store = call.store();
        String path = Lookup.memory(store, name);
        Plans.apply(call, () -> Pinning.plan(store, path, pinned));
        call.field("path", path).field("pinned", pinned);
        call.done((pinned ? "Pinned " : "Unpinned ") + path + ".");
    }

    private static MemoryWriter writer(Call call) throws IOException {
        return new MemoryWriter(Calls.context(call), "");
    }

    private static Reply report(Call call, MemoryWriter.Saved saved, String done) throws IOException {
        Plans.tell(call, saved.applied());
        call.done(done);
        saved.remarks().forEach(call::warn);
        return call.field("path", saved.path());
    }
}
