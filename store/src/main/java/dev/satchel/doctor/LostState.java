package dev.satchel.doctor;

import static java.util.Objects.requireNonNullElse;

import dev.satchel.base.Json;
import dev.satchel.commit.IgnoreRules;
import dev.satchel.commit.WorkTree;
import dev.satchel.files.FileStat;
import dev.satchel.files.PathRules;
import dev.satchel.files.PrivateFiles;
import dev.satchel.filter.Filters;
import dev.satchel.gate.Rules;
import dev.satchel.git.Blob;
import dev.satchel.git.Delta;
import dev.satchel.git.GitIndex;
import dev.satchel.git.Repo;
import dev.satchel.home.Home;
import dev.satchel.memory.Layout;
import dev.satchel.merge.Conflicts;
import dev.satchel.plan.OutsideFiles;
import dev.satchel.store.LocalState;
import dev.satchel.store.Store;
import dev.satchel.text.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jgit.revwalk.RevCommit;

/** Rebuilds {@code config.json} and {@code state.json} where the second copy is gone too. In doubt, it protects more. */
final class LostState {
    private static final Pattern STORE_ENTRY =
            Pattern.compile("(\"[^\"]+\")\\s*:\\s*\\{\\s*\"path\"\\s*:\\s*(\"(?:[^\"\\\\]|\\\\.)*+\")");

    private LostState() {}

    static String config(Home home, Map<String, Object> config) throws IOException {
        if (!config.containsKey("stores")) {
            config.put("stores", storesFound(home));
        }
        Map<String, Object> stores = Json.asObject(config.get("stores"));
        // Of several, a guess could put work into the personal store.
        if (stores.size() == 1) {
            config.putIfAbsent("current", stores.keySet().iterator().next());
        }
        return "Settings and secret rules that stood after the damage are gone, so compare it with the damaged file."
                + " `satchel stores` lists the stores that were found; `satchel init DIR` adds one, and `satchel use` chooses.";
    }

    static String state(Store store, Map<String, Object> state) throws IOException {
        Repo repo = store.git();
        boolean ignoredLess = false;
        for (RevCommit commit : repo.commitsSince(repo.head(), List.of())) {
            for (Delta delta : repo.introducedBy(commit)) {
                Blob before = delta.before();
                if (before != null
                        && WorkTree.whyNotUnpacked(repo, delta.path(), before).isEmpty()) {
                    ignoredLess |= PathRules.fileName(delta.path()).equals(".gitignore");
                    if (delta.path().equals(Layout.SETTINGS)) {
                        Rules.pinEarlier(state, repo.read(before));
                    }
                }
            }
        }
        // Any file that is not committed may be one that a pull took out of .gitignore.
        Set<String> held = new TreeSet<>(Json.asStrings(state.get(LocalState.UNIGNORED)));
        IgnoreRules ignore = new IgnoreRules(store);
        for (FileStat file : WorkTree.scan(store, new Filters(store), GitIndex.read(repo), null)
                .changed()) {
            if (ignoredLess || ignore.ignores(file.path(), false)) {
                held.add(file.path());
            }
        }
        state.put(LocalState.UNIGNORED, held);
        state.put(LocalState.CONFLICTS, conflicted(store));
        String journal = store.cacheDirectory().getFileName() + "-";
        PrivateFiles.children(store.home().journalDirectory("")).stream()
                .map(folder -> folder.getFileName().toString())
                .filter(name -> name.startsWith(journal))
                .max(Comparator.naturalOrder())
                .ifPresent(name -> state.putIfAbsent("journal", name));
        return "Secret rules and .gitignore lines that the store once had hold again until `satchel approve`."
                + " Allowances, `model.send` and the link to conversations may have to be given again."
                + (state.containsKey(LocalState.DEVICE) ? "" : " This device is now called " + store.device() + ".");
    }

    private static List<String> conflicted(Store store) throws IOException {
        List<String> paths = new ArrayList<>();
        for (FileStat file : store.memories().searchedFiles()) {
            byte[] bytes = store.folder().readIfAtMost(file, Layout.MAX_FILE_BYTES);
            if (bytes != null && Conflicts.mayHold(bytes)) {
                paths.add(file.path());
            }
        }
        return paths;
    }

    /** Those that the damaged text still names, and those in Satchel's own folder. */
    private static Map<String, Object> storesFound(Home home) throws IOException {
        Map<String, Object> stores = new LinkedHashMap<>();
        byte[] damaged = requireNonNullElse(OutsideFiles.read(home.config().file()), new byte[0]);
        for (Matcher entry = STORE_ENTRY.matcher(Text.decode(damaged).content()); entry.find(); ) {
            stores.putAll(Json.completePart("{" + entry.group(1) + ": {\"path\": " + entry.group(2) + "}}"));
        }
        for (Path folder : PrivateFiles.children(home.storeDirectory(""))) {
            if (Store.existsAt(folder)) {
                stores.putIfAbsent(
                        folder.getFileName().toString(),
                        Json.object("path", folder.toRealPath().toString()));
            }
        }
        return stores;
    }
}
