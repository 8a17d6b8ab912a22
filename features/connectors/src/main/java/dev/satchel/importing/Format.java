package dev.satchel.importing;

import dev.satchel.base.SatchelException;
import dev.satchel.text.Words;
import java.io.IOException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a source can be. The first that recognises a path reads it. */
public enum Format {
    EXPORT("satchel-export", new ExportReader()),
    CLAUDE_MEM("claude-mem", new ClaudeMemReader()),
    CLAUDE_MEM_SYNC("claude-mem-sync", new ClaudeMemSyncReader()),
    APC("apc", new ApcReader()),
    AI_SYNC("ai-sync", new AiSyncReader()),
    CLSYNC("clsync", new ClsyncReader()),
    PORKCHOP("porkchop", new PorkchopReader()),
    BOBUSANG("bobusang", new BobusangReader()),
    CLAUDE_CODE("claude-code", new ClaudeCodeReader()),
    OPENCLAW("openclaw", new OpenClawReader()),
    MUSECL("musecl-memory", new MuseclReader()),
    /** Any other folder of markdown, or one file. */
    MARKDOWN("markdown", null);

    /** One tool's layout. A reader keeps no state. */
    interface Reader {
        boolean recognises(ImportSource source) throws IOException;

        void read(ImportSource source) throws IOException;
    }

    private final String label;

    @SuppressWarnings("ImmutableEnumChecker") // Readers have no fields.
    private final @Nullable Reader reader;

    Format(String label, @Nullable Reader reader) {
        this.label = label;
        this.reader = reader;
    }

    public static Format parse(String label) {
        return Stream.of(values())
                .filter(format -> format.label.equalsIgnoreCase(label.strip()))
                .findFirst()
                .orElseThrow(() -> SatchelException.usage(
                        "There is no format `" + Words.shorten(label, 80) + "`.",
                        "Choose from " + Stream.of(values()).map(Format::label).collect(Collectors.joining(", "))
                                + "."));
    }

    public String label() {
        return label;
    }

    @Nullable
    Reader reader() {
        return reader;
    }
}
