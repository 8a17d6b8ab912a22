package dev.satchel.importing;

import dev.satchel.files.PathRules;
import dev.satchel.store.Names;
import java.io.IOException;
import java.util.List;

/** An OpenClaw workspace, which becomes the user's own memory, or {@code ~/.openclaw} with its named agents too. */
final class OpenClawReader implements Format.Reader {
    private static final String WORKSPACE = "workspace";

    @Override
    public boolean recognises(ImportSource source) {
        return isWorkspace(source, "")
                || workspaces(source).stream()
                        .anyMatch(directory -> source.has("openclaw.json")
                                || (source.name().equals(".openclaw") && isWorkspace(source, directory)));
    }

    private static boolean isWorkspace(ImportSource source, String directory) {
        return source.has(ImportSource.join(directory, "SOUL.md"))
                || source.children(ImportSource.join(directory, "memory")).stream()
                        .anyMatch(path -> PathRules.fileName(path).matches("\\d{4}-\\d\\d-\\d\\d.*\\.md"));
    }

    private static List<String> workspaces(ImportSource source) {
        return source.folders("").stream()
                .filter(name -> name.equals(WORKSPACE) || name.startsWith(WORKSPACE + "-"))
                .toList();
    }

    @Override
    public void read(ImportSource source) throws IOException {
        boolean single = isWorkspace(source, "") || workspaces(source).isEmpty();
        for (String directory : single ? List.of("") : workspaces(source)) {
            if (directory.startsWith(WORKSPACE + "-")) {
                Destinations.workspace(source, directory, directory.substring(WORKSPACE.length() + 1));
                continue;
            }
            String label = Names.store(source.root().resolve(directory));
            for (String path : source.files(directory)) {
                String within = ImportSource.below(directory, path);
                if (within.startsWith("skills/")) {
                    Destinations.agentFile(source, path, "toolkit/openclaw", within);
                } else if (!("/" + PathRules.parent(within)).contains("/.")
                        && (PathRules.isMarkdown(within)
                                || !PathRules.fileName(within).startsWith("."))) {
                    Destinations.memory(source, path, within, label);
                }
            }
        }
    }
}
