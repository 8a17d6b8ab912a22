package dev.satchel.commit;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.files.FileStat;
import dev.satchel.files.Folder;
import dev.satchel.files.PathRules;
import dev.satchel.internal.privacy.PrivateSources;
import dev.satchel.store.Store;
import dev.satchel.text.Text;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.eclipse.jgit.ignore.IgnoreNode;
import org.jspecify.annotations.Nullable;

/** The store's {@code .gitignore} files, and the litter that editors and file managers leave. */
public final class IgnoreRules {
    private static final Pattern LITTER = Pattern.compile(
            "\\.DS_Store|Thumbs\\.db|desktop\\.ini|\\._.*|\\.#.*|#.*#|.*~|\\..*\\.sw[a-p]|.*\\.tmp(\\.[\\w.-]+)?|4913");

    private static final Pattern PLAIN_NOTE = Pattern.compile("(?i)[^.]+|.*\\.(txt|text|org|rst|adoc)");

    private final Folder root;
    private final @Nullable Folder gitDirectory;
    private final Map<String, IgnoreNode> byFolder = new HashMap<>();
    private final Map<String, Boolean> folders = new HashMap<>();

    public IgnoreRules(Store store) {
        this.root = store.folder();
        this.gitDirectory = new Folder(store.gitDirectory());
    }

    /** The rules of the {@code .gitignore} files in any folder. */
    public IgnoreRules(Folder root) {
        this.root = root;
        this.gitDirectory = null;
    }

    /** Whether the gate knows the files at or under these paths as they are now, and they are all that git ignores. */
    public static boolean areKnownToGate(Store store, List<String> ignored) throws IOException {
        return PrivateSources.areNoted(store, ignored.isEmpty() ? List.of() : KeptLocal.under(store, ignored));
    }

    /**
     * Tells the gate of the notes that these rules keep out of the store, so that it knows their text under another name.
     * Other kinds of file are mostly made from the ones that are synced.
     */
    public void makeKnownToGate(Store store, List<FileStat> ignored) throws IOException {
        PrivateSources.noteOutside(
                store,
                root,
                ignored.stream()
                        .filter(file -> isNote(file.path()) && KeptLocal.isUsersFile(store, file.path()))
                        .toList());
    }

    private static boolean isNote(String path) {
        return PathRules.isMarkdown(path)
                || PLAIN_NOTE.matcher(PathRules.fileName(path)).matches();
    }

    public boolean ignores(String path, boolean directory) throws IOException {
        String folder = PathRules.parent(path);
        if (!folder.isEmpty() && !folders.containsKey(folder)) {
            folders.put(folder, ignores(folder, true));
        }
        if (folders.getOrDefault(folder, false) || (!directory && isLitter(PathRules.fileName(path)))) {
            return true;
        }
        while (true) {
            Boolean ignored =
                    node(folder).checkIgnored(path.substring(folder.isEmpty() ? 0 : folder.length() + 1), directory);
            if (ignored != null || folder.isEmpty()) {
                return ignored != null && ignored;
            }
            folder = PathRules.parent(folder);
        }
    }

    /** Whether a file name is that of an editor's or a file manager's scratch file. */
    public static boolean isLitter(String name) {
        return (name.startsWith(".") || !PathRules.isMarkdown(name))
                && LITTER.matcher(name).matches();
    }

    private IgnoreNode node(String folder) throws IOException {
        IgnoreNode node = byFolder.get(folder);
        if (node == null) {
            node = new IgnoreNode();
            if (folder.isEmpty() && gitDirectory != null) {
                parse(node, gitDirectory.read("info/exclude"));
            }
            parse(node, root.read(folder.isEmpty() ? ".gitignore" : folder + "/.gitignore"));
            byFolder.put(folder, node);
        }
        return node;
    }

    private static void parse(IgnoreNode node, byte @Nullable [] file) throws IOException {
        if (file != null) {
            node.parse(new ByteArrayInputStream(Text.decode(file).normalized().getBytes(UTF_8)));
        }
    }
}
