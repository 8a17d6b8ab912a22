package dev.satchel.importing;

import dev.satchel.agents.Claude;
import dev.satchel.agents.ClaudeHooks;
import dev.satchel.base.SatchelException;
import dev.satchel.edit.Arrivals;
import dev.satchel.files.PathRules;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Tier;
import dev.satchel.setup.Bobusang;
import dev.satchel.sync.GitMarkers;
import dev.satchel.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** bobusang's {@code ~/.claude}, into a store that has a history of its own. Only the paths that it syncs are read. */
final class BobusangReader implements Format.Reader {
    private static final String INSTRUCTIONS = "CLAUDE.md";
    private static final String SETTINGS = "settings.json";

    @Override
    public boolean recognises(ImportSource source) throws IOException {
        boolean tiers = Stream.of(Tier.values()).anyMatch(tier -> source.has(tier.folder()));
        boolean claudes = source.has(INSTRUCTIONS) && (source.has(SETTINGS) || source.has(Layout.NOTES));
        return hasHooks(source) || (tiers && (claudes || source.name().equals(".claude")));
    }

    static boolean hasHooks(ImportSource source) throws IOException {
        return source.has("hooks/sync-memory.sh")
                || (source.has(INSTRUCTIONS)
                        && source.head(INSTRUCTIONS, 1 << 20).contains("<!-- bobusang:sync:"));
    }

    @Override
    public void read(ImportSource source) throws IOException {
        for (Map.Entry<String, byte @Nullable []> file : files(source).entrySet()) {
            if (file.getValue() != null) {
                take(source, file.getKey(), file.getValue());
            }
        }
        ClaudeCodeReader.projects(source, "projects");
    }

    private static Map<String, byte @Nullable []> files(ImportSource source) throws IOException {
        Map<String, byte @Nullable []> files = new TreeMap<>();
        String device = source.store().device();
        for (String top : source.children("")) {
            boolean folder = Files.isDirectory(source.root().resolve(top));
            for (String path : !Bobusang.isKnown(top) ? List.<String>of() : folder ? source.files(top) : List.of(top)) {
                byte[] bytes = source.read(path);
                if (bytes != null && Text.decode(bytes).content().contains("\n>>>>>>> Stashed changes")) {
                    bytes = GitMarkers.merge(path, null, bytes, device).bytes();
                }
                files.put(path, bytes);
            }
        }
        if (Bobusang.isAt(source.root())) {
            try {
                files.putAll(Bobusang.filesOf(source.root(), device));
            } catch (IOException e) {
                source.warn("Its git repository cannot be read, so stashes are left out. Check it with `git fsck`.");
            }
        }
        files.keySet().removeIf(path -> source.skipped().containsKey(path) || path.endsWith("/.gitkeep"));
        return files;
    }

    private static void take(ImportSource source, String path, byte[] bytes) {
        if (path.startsWith(Layout.MEMORY + "/") || path.startsWith(Layout.NOTES + "/")) {
            Tier tier = source.options().tier();
            String target = Layout.isMemory(path)
                    ? Arrivals.target(ImportSource.below(Layout.MEMORY, path), tier, "bobusang")
                    : Destinations.portable(path);
            if (PathRules.isMarkdown(path) && !Text.isBinary(bytes)) {
                source.addFile(path, target, bytes);
            } else {
                source.skip(path, "not markdown");
            }
        } else if (ClaudeHooks.isBobusangs(path)) {
            source.skip(path, "bobusang's own hooks push past the gate");
        } else {
            try {
                Destinations.agentFile(source, path, "toolkit/claude", path, retired(path, bytes));
            } catch (SatchelException e) {
                source.damaged(path, e);
            }
        }
    }

    /** Without the hooks and the instruction that push with plain git. */
    private static byte[] retired(String path, byte[] bytes) {
        Text text = Text.decode(bytes);
        String content = switch (path) {
            case SETTINGS -> ClaudeHooks.without(text.content(), path, ClaudeHooks::isBobusangs);
            case INSTRUCTIONS -> Claude.withoutBlock(text.content(), Path.of(path));
            default -> text.content();
        };
        return content.equals(text.content()) ? bytes : text.encode(content);
    }
}
