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
    public boolean recognises(Intake source) {
        String top = top(source);
        return (!top.isEmpty() || source.name().equals("conversations"))
                && (source.has(Intake.join(top, "history.jsonl"))
                        || source.folders(Intake.join(top, "projects")).stream()
                                .flatMap(project -> source.children(project).stream())
                                .anyMatch(path -> path.endsWith("/memory") || path.endsWith(".jsonl")));
    }

    private static String top(Intake source) {
        return source.has("conversations") ? "conversations" : "";
    }

    @Override
    public void read(Intake source) throws IOException {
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
        ClaudeCodeReader.memories(source, Intake.join(top, "projects"));
        if (Conversations.isLinked(source.store())) {
            source.handOver(top);
            return;
        }
        ClaudeCodeReader.skipTranscripts(source, source.folders(Intake.join(top, "projects")), NOT_LINKED);
        for (String name : List.of("file-history", "todos", "history.jsonl")) {
            if (source.has(Intake.join(top, name))) {
                source.skip(Intake.join(top, name), NOT_LINKED);
            }
        }
    }
}
