package dev.satchel.importing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
import dev.satchel.edit.Moves;
import dev.satchel.files.PathRules;
import dev.satchel.filter.Filters;
import dev.satchel.gate.NeverSynced;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Tier;
import dev.satchel.transfer.Export;
import dev.satchel.transfer.Selection;
import java.io.IOException;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;

/** What {@code export} wrote. The file may be anyone's, so it can only add content: no settings, rules or keys. */
final class ExportReader implements Format.Reader {
    @Override
    public boolean recognises(ImportSource source) throws IOException {
        String file = source.file().orElse("");
        return !file.isEmpty()
                && !PathRules.isMarkdown(file)
                && !ApcReader.isCredential(file)
                && Export.isExport(source.root().resolve(file));
    }

    @Override
    public void read(ImportSource source) throws IOException {
        if (source.file().isEmpty()) {
            return;
        }
        Map<String, Object> export = Json.asObject(source.json(source.file().get()));
        if (export.get("version") instanceof Number version && version.doubleValue() > Export.VERSION) {
            throw SatchelException.failed("That export is of a later Satchel.", "Update Satchel, then import it.");
        }
        Filters filters = new Filters(source.store());
        for (String list : List.of("memories", "files")) {
            for (Object entry : Json.asList(export.get(list))) {
                take(source, Json.asObject(entry), filters);
            }
        }
    }

    private static void take(ImportSource source, Map<String, Object> entry, Filters filters) throws IOException {
        String origin = Json.asString(entry.get("path"));
        Tier tier = source.options().tier();
        String path = tier != null && Layout.isMemory(origin) ? Moves.inTier(origin, tier) : origin;
        if (!PathRules.isSafe(path)
                || !Selection.ALL_CONTENT.holds(PathRules.parent(path))
                || NeverSynced.byName(path)
                || PathRules.fold(PathRules.fileName(path)).startsWith(".git")) {
            source.skip(origin, "a store's content has no such path");
        } else if (Boolean.TRUE.equals(entry.get("encrypted")) && !filters.isEncrypted(path)) {
            source.skip(origin, "it was encrypted, and would not be here; run `satchel encrypt` on its folder first");
        } else if (!(entry.get("content") instanceof String content)) {
            source.skip(origin, "it has no content");
        } else {
            try {
                byte[] bytes = entry.get("base64") instanceof String packed
                        ? Base64.getDecoder().decode(packed)
                        : content.getBytes(UTF_8);
                Instant time = SourceDates.parse(entry.get("changed"))
                        .orElse(source.store().now());
                source.add(
                        new ImportedFile(origin, path, bytes, time, "", Boolean.TRUE.equals(entry.get("executable"))));
            } catch (IllegalArgumentException e) {
                source.skip(origin, "its base64 is damaged");
            }
        }
    }
}
