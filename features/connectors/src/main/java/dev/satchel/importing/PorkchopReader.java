package dev.satchel.importing;

import dev.satchel.conversations.Conversations;
import dev.satchel.crypt.CryptKey;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** porkchop's claude-code-sync: a copy of Claude Code's conversations, with the projects' memories among them. */
final class PorkchopReader implements Format.Reader {
    private static final String NOT_LINKED =
            "conversations are off; run `satchel link conversations --remote URL`, and import again";
    private static final String KEY = ".claude-git-crypt.key";

    @Override
    public boolean recognises(ImportSource source) {
        String top = top(source);
        return (!top.isEmpty() || source.name().equals("conversations"))
                && (source.has(ImportSource.join(top, "history.jsonl"))
                        || source.folders(ImportSource.join(top, "projects")).stream()
                                .flatMap(project -> source.children(project).stream())
                                .anyMatch(path -> path.endsWith("/memory") || path.endsWith(".jsonl")));
    }

    private static String top(ImportSource source) {
        return source.has("conversations") ? "conversations" : "";
    }

    @Override
    public void read(ImportSource source) throws IOException {
        String top = top(source);
        if (source.head(top.isEmpty() ? "../.gitattributes" : ".gitattributes", 1 << 16)
                .contains("git-crypt")) {
            source.warn("The source keeps its files encrypted. To do so here, run `satchel encrypt "
                    + (source.options().tier() == null
                            ? "repos"
                            : source.options().tier().folder()) + "` before the next sync.");
        }
        Path key = source.store().environment().userHome().resolve(KEY);
        byte[] keyBytes = Files.isRegularFile(key) && Files.isReadable(key) ? Files.readAllBytes(key) : new byte[0];
        if (CryptKey.isKeyFile(keyBytes)) {
            source.unlockWith(CryptKey.parse(keyBytes, key.toString()));
        }
        ClaudeCodeReader.memories(source, ImportSource.join(top, "projects"));
        if (Conversations.isLinked(source.store())) {
            source.handOver(top);
            return;
        }
        ClaudeCodeReader.skipTranscripts(source, source.folders(ImportSource.join(top, "projects")), NOT_LINKED);
        for (String name : List.of("file-history", "todos", "history.jsonl")) {
            if (source.has(ImportSource.join(top, name))) {
                source.skip(ImportSource.join(top, name), NOT_LINKED);
            }
        }
    }
}
