package dev.satchel.setup;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import dev.satchel.memory.Layout;
import dev.satchel.plan.Change;
import dev.satchel.store.Store;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The files of a new store, from {@code store-template/}. */
public final class Template {
    private static final List<String> ESSENTIAL = List.of(Layout.SETTINGS, Layout.INDEX);

    /**
     * Only for a repository that Satchel starts. In one that others use already, an untracked file of the same name on
     * another device would stop its {@code git pull}.
     */
    private static final List<String> OPTIONAL =
            List.of("README.md", ".gitignore", ".gitattributes", Layout.SHARED_NOTES);

    private Template() {}

    /** Changes that add the files which the store lacks. */
    public static List<Change> missingFrom(Store store, boolean whole) throws IOException {
        List<Change> changes = new ArrayList<>();
        for (String path :
                whole ? Stream.concat(ESSENTIAL.stream(), OPTIONAL.stream()).toList() : ESSENTIAL) {
            if (!Files.exists(store.root().resolve(path), NOFOLLOW_LINKS)) {
                try (InputStream in =
                        requireNonNull(Template.class.getResourceAsStream("/dev/satchel/store-template/" + path))) {
                    changes.add(Change.of(path, null, in.readAllBytes()));
                }
            }
        }
        return changes;
    }
}
