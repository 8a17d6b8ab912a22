package dev.satchel.transfer;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.Json;
import dev.satchel.base.Progress;
import dev.satchel.files.FileStat;
import dev.satchel.gate.Hold;
import dev.satchel.history.Dates;
import dev.satchel.internal.io.PieceWriter;
import dev.satchel.internal.scope.MemoryScope;
import dev.satchel.internal.scope.Metadata;
import dev.satchel.internal.scope.MetadataCache;
import dev.satchel.internal.scope.Place;
import dev.satchel.memory.Memory;
import dev.satchel.memory.MemoryFilter;
import dev.satchel.memory.Source;
import dev.satchel.store.Store;
import dev.satchel.text.Text;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * A store's content as one JSON object, written a file at a time. {@code import} reads it back.
 *
 * <p>It has {@code memories[]}, and {@code files[]} for all else. Each has its text as {@code content}, and also its
 * bytes as {@code base64} where they are not that text in UTF-8.
 */
public final class Export {
    public static final String FORMAT = "satchel-export";
    public static final int VERSION = 1;

    private static final Pattern MARK = Pattern.compile("\"format\"\\s*+:\\s*+\"" + FORMAT + "\"");
    /** It comes first, unless a program has sorted the keys. */
    private static final int MARK_WITHIN = 4 << 20;

    /** Takes the JSON text in pieces. */
    public interface Sink {
        void write(String json) throws IOException;
    }

    /**
     * What to export.
     *
     * @param filter any but {@link MemoryFilter#ALL} leaves out what is no memory
     * @param decrypted whether encrypted folders go too, in clear
     * @param masked whether even allowed secrets are masked, as in all that is printed
     */
    public record Options(Selection selection, MemoryFilter filter, boolean decrypted, boolean masked) {}

    public record Result(int memories, int files, List<Hold> holds, Map<String, String> skipped) {}

    private final Capture capture;
    private final Dates dates;
    private final MemoryScope scope;
    private final Options options;
    private final Sink sink;
    private final Progress progress;

    private Export(Store store, Options options, Sink sink, Progress progress) throws IOException {
        this.capture = new Capture(store);
        this.dates = Dates.of(store);
        this.scope = MemoryScope.of(
                store,
                MetadataCache.all(store),
                Place.named(store, options.filter().project()));
        this.options = options;
        this.sink = sink;
        this.progress = progress;
    }

    public static Result write(Store store, Options options, Sink sink, Progress progress) throws IOException {
        Instant now = store.now();
        return new Export(store, options, sink, progress).write(now);
    }

    /** Whether the file is an export, in whatever layout or encoding it was saved since. */
    public static boolean isExport(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return MARK.matcher(Text.decode(in.readNBytes(MARK_WITHIN)).content())
                    .find();
        }
    }

    private Result write(Instant now) throws IOException {
        List<FileStat> all = capture.list(options.selection());
        all.removeIf(file -> !Source.isMemory(file.path()) && !options.filter().equals(MemoryFilter.ALL));
        progress.begin("Exporting", all.size());
        sink.write("{\"format\":\"" + FORMAT + "\",\"version\":" + VERSION + ",\"exportedAt\":\""
                + now.truncatedTo(ChronoUnit.SECONDS) + "\"");
        int memories = list("memories", all, true);
        int files = list("files", all, false);
        sink.write("}\n");
        return new Result(memories, files, capture.holds(), capture.skipped());
    }

    /** Writes those of the files that are memories, or those that are not, and counts them. */
    private int list(String name, List<FileStat> all, boolean memories) throws IOException {
        List<FileStat> files = all.stream()
                .filter(file -> Source.isMemory(file.path()) == memories)
                .toList();
        int written = 0;
        sink.write(",\"" + name + "\":[");
        for (FileStat stat : files) {
            progress.step();
            Capture.File file = capture.read(stat);
            if (file == null || !isWanted(file)) {
                continue;
            }
            if (file.encrypted() && !options.decrypted()) {
                capture.skipped().put(file.path(), "it is encrypted; --decrypt exports it in clear");
            } else if (capture.passes(file)) {
                sink.write(written++ == 0 ? "" : ",");
                Json.line(entry(file), new PieceWriter(sink::write));
            }
        }
        sink.write("]");
        return written;
    }

    private boolean isWanted(Capture.File file) {
        MemoryFilter asked = options.filter();
        return (asked.project().isEmpty() || scope.isOfThisProject(file.path()))
                && new MemoryFilter(asked.tier(), asked.type(), asked.tags(), "")
                        .accepts(Memory.parse(file.path(), file.bytes()));
    }

    private Map<String, Object> entry(Capture.File file) {
        String path = file.path();
        byte[] bytes =
                options.masked() ? capture.gate().rules().scanner().redact(file.bytes(), secret -> true) : file.bytes();
        Map<String, Object> entry =
                Json.object("path", options.masked() ? capture.gate().mask(path) : path);
        if (Source.isMemory(path)) {
            Memory memory = Memory.parse(Json.asString(entry.get("path")), bytes);
            entry.putAll(Json.object(
                    "name",
                    memory.name(),
                    "tier",
                    memory.tier().label(),
                    "type",
                    memory.type(),
                    "description",
                    memory.description(),
                    "tags",
                    memory.tags(),
                    "project",
                    Metadata.of(memory).project().label(),
                    "state",
                    scope.state(path).label()));
        }
        entry.put("changed", dates.changed(path).truncatedTo(ChronoUnit.SECONDS));
        String content = Text.isBinary(bytes) ? "" : Text.decode(bytes).content();
        entry.put("content", content);
        if (!Arrays.equals(content.getBytes(UTF_8), bytes)) {
            entry.put("base64", Base64.getEncoder().encodeToString(bytes));
        }
        if (file.executable()) {
            entry.put("executable", true);
        }
        if (file.encrypted()) {
            entry.put("encrypted", true);
        }
        return entry;
    }
}
