package dev.satchel.filter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.satchel.crypt.CryptKey;
import dev.satchel.files.ConflictCopy;
import dev.satchel.files.PathRules;
import dev.satchel.git.Blob;
import dev.satchel.memory.Layout;
import dev.satchel.store.Store;
import dev.satchel.text.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.jgit.ignore.FastIgnoreRule;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.StoredConfig;
import org.jspecify.annotations.Nullable;

/** Turns a file's bytes into what git stores, and back. It reads the rules once, so make one for each operation. */
public final class Filters {
    private final Store store;
    private final PinnedFilters pins;
    private List<FilterRule> pinned;
    private final Map<String, List<FilterRule>> byFolder = new HashMap<>();
    private final Map<String, FastIgnoreRule> matchers = new HashMap<>();
    private final Map<String, Optional<CryptKey>> keys = new HashMap<>();
    private @Nullable Set<String> gitFilters;

    public Filters(Store store) throws IOException {
        this.store = store;
        this.pins = new PinnedFilters(store.gitDirectory());
        this.pinned = pins.all();
    }

    /** Goes by this as the attributes file at the top, which a plan is about to write. */
    public void foresee(byte[] attributes) {
        byFolder.put("", FilterRule.parse(attributes));
    }

    public boolean isEncrypted(String path) throws IOException {
        return FilterRule.keyName(filterOf(path)).isPresent();
    }

    /** Whether some rule calls for the key that {@code encrypt} uses. */
    public boolean usesDefaultKey() throws IOException {
        return Stream.concat(pinned.stream(), onDisk().stream())
                .anyMatch(rule -> rule.filter().equals(FilterRule.GIT_CRYPT));
    }

    /** Why clear bytes at this path cannot be stored, if they cannot. */
    public Optional<String> refusal(String path) throws IOException {
        String filter = filterOf(path);
        if (filter.isEmpty() || keyOf(path).isPresent()) {
            return Optional.empty();
        }
        return Optional.of(
                isEncrypted(path)
                        ? "it belongs in an encrypted folder, and this device has no key (`satchel key import FILE`)"
                        : ".gitattributes sends it through the filter `" + filter + "`, which Satchel does not run");
    }

    /** Why {@link #toStored} gave nothing. */
    public String whyNotStored(String path) throws IOException {
        return refusal(path).orElse("it is ciphertext that was changed, or made with another key");
    }

    /** Whether the path has a filter that neither Satchel nor this device's git runs. Git then stores plain text. */
    public boolean isRunByNobody(String path) throws IOException {
        String filter = filterOf(path);
        if (filter.isEmpty() || isEncrypted(path)) {
            return false;
        } else if (gitFilters == null) {
            gitFilters = store.gitProgram().settings("^filter\\.").keySet();
        }
        return !gitFilters.contains("filter." + filter + ".clean")
                && !gitFilters.contains("filter." + filter + ".process");
    }

    /** What git stores for these bytes; empty if they cannot be stored. */
    public Optional<byte[]> toStored(String path, byte[] plain) throws IOException {
        if (filterOf(path).isEmpty()) {
            return Optional.of(plain);
        } else if (CryptKey.isCiphertext(plain) && isEncrypted(path)) {
            // Text added to a locked file would leave in clear, and spoil the file for the devices that have the key.
            boolean intact = store.git().jgit().getObjectDatabase().has(Blob.idOf(plain))
                    || keyOf(path).flatMap(key -> key.decrypt(plain)).isPresent();
            return intact ? Optional.of(plain) : Optional.empty();
        }
        return keyOf(path).map(key -> key.encrypt(plain));
    }

    /** What belongs on disk. Ciphertext that this device cannot open stays as it is. */
    public byte[] toPlain(String path, byte[] stored) throws IOException {
        return CryptKey.isCiphertext(stored)
                ? keyOf(path).flatMap(key -> key.decrypt(stored)).orElse(stored)
                : stored;
    }

    public byte @Nullable [] plain(String path, @Nullable Blob blob) throws IOException {
        return blob == null ? null : toPlain(path, store.git().read(blob));
    }

    /** Pins whatever a commit, or the work tree, newly encrypts. Do it before storing or unpacking anything. */
    public void absorb(@Nullable ObjectId commit) throws IOException {
        List<FilterRule> committed = rulesOf(commit);
        if (!committed.isEmpty() && !Objects.equals(commit, store.git().head())) {
            // What the remote had before is no news. If it is not pinned, its end was approved here.
            Set<FilterRule> known = new HashSet<>(rulesOf(store.origin().accepted()));
            committed.removeIf(rule -> rule.encrypts() && known.contains(rule));
        }
        pins.absorb(onDisk(), committed);
        pinned = pins.all();
        configureGit();
    }

    /** Whether any rule encrypts, pinned or not. */
    public boolean encryptsAnything() throws IOException {
        return Stream.concat(pinned.stream(), onDisk().stream()).anyMatch(FilterRule::encrypts);
    }

    /** The attribute files that HEAD has, and the one at the top. */
    public Set<String> attributeFiles() throws IOException {
        Set<String> paths = new HashSet<>(attributeFiles(store.git().head()));
        paths.add(FilterRule.FILE_NAME);
        return paths;
    }

    /** The patterns whose encryption the store has dropped, and this device has not. */
    public List<String> weakened() throws IOException {
        return pinned.isEmpty() ? List.of() : pins.weakenedBy(onDisk());
    }

    public void approve() throws IOException {
        pins.replace(onDisk());
        pinned = pins.all();
    }

    /** Makes plain git encrypt too, or fail where it cannot. An installed git-crypt's own settings are left alone. */
    private void configureGit() throws IOException {
        StoredConfig config = store.git().jgit().getConfig();
        String before = config.toText();
        // The usual filter is set up before any rule names it, since plain git may pull the first one.
        Set<String> names = new HashSet<>(Set.of(FilterRule.GIT_CRYPT));
        pinned.stream().filter(FilterRule::encrypts).forEach(rule -> names.add(rule.filter()));
        for (String name : names) {
            if (config.getString("filter", name, "clean") == null) {
                // Git runs these through sh. Both places are looked up each time, since Satchel or the store may move.
                String command = "\"$(git config satchel.launcher)\" git-filter"
                        + " --store \"$(git rev-parse --git-common-dir)/..\" ";
                config.setString("filter", name, "clean", command + "clean -- %f");
                config.setString("filter", name, "smudge", command + "smudge -- %f");
                config.setBoolean("filter", name, "required", true);
            }
        }
        if (!config.toText().equals(before)) {
            config.save();
        }
    }

    /** The root's attributes file with a folder, or one file, added to what is encrypted. */
    public static byte[] encrypting(byte @Nullable [] attributes, String path, boolean folder) {
        Text text = Text.decode(attributes == null ? new byte[0] : attributes);
        String anchored = (path.contains("/") || folder ? "" : "/") + FilterRule.escape(path);
        FilterRule rule = new FilterRule(anchored + (folder ? "/**" : ""), FilterRule.GIT_CRYPT);
        List<String> lines = new ArrayList<>(text.content().lines().toList());
        if (!lines.contains(rule.line())) {
            lines.remove(FilterRule.ATTRIBUTES_STAY_CLEAR.line());
            lines.add(rule.line());
            lines.add(FilterRule.ATTRIBUTES_STAY_CLEAR.line());
        }
        return (String.join(text.lineEnd(), lines) + text.lineEnd()).getBytes(UTF_8);
    }

    private Optional<CryptKey> keyOf(String path) throws IOException {
        Optional<String> name = FilterRule.keyName(filterOf(path));
        if (name.isPresent() && !keys.containsKey(name.get())) {
            keys.put(name.get(), new KeyRing(store.gitDirectory()).find(name.get()));
        }
        return name.flatMap(key -> keys.getOrDefault(key, Optional.empty()));
    }

    /**
     * As git decides: the pins, then the nearest attributes file; within a file, the last matching line. A pinned
     * exception only unpins, so it cannot hide a filter that the store has named since.
     */
    private String filterOf(String original) throws IOException {
        String path = ConflictCopy.originalOf(original).orElse(original);
        FilterRule rule = lastMatch(pinned, path);
        rule = rule == null || rule.filter().isEmpty() ? null : rule;
        for (String folder = path; rule == null && !folder.isEmpty(); ) {
            folder = PathRules.parent(folder);
            rule = lastMatch(rulesIn(folder), path);
        }
        return rule == null || PathRules.fileName(path).equals(FilterRule.FILE_NAME) ? "" : rule.filter();
    }

    private @Nullable FilterRule lastMatch(List<FilterRule> rules, String path) {
        for (int i = rules.size() - 1; i >= 0; i--) {
            FilterRule rule = rules.get(i);
            // macOS and Windows take another spelling for the same folder, so it is encrypted too.
            if (matches(rule.pattern(), path)
                    || (rule.encrypts() && matches(PathRules.fold(rule.pattern()), PathRules.fold(path)))) {
                return rule;
            }
        }
        return null;
    }

    private boolean matches(String pattern, String path) {
        return matchers.computeIfAbsent(pattern, text -> new FastIgnoreRule(text))
                .isMatch(path, false, true);
    }

    private List<FilterRule> rulesOf(@Nullable ObjectId commit) throws IOException {
        List<FilterRule> rules = new ArrayList<>();
        Map<String, String> macros = Map.of();
        for (String path : attributeFiles(commit)) {
            Blob blob = requireNonNull(store.git().files(commit).get(path));
            if (blob.isFile() && store.git().size(blob) <= Layout.MAX_FILE_BYTES) {
                byte[] file = store.git().read(blob);
                macros = path.equals(FilterRule.FILE_NAME) ? FilterRule.macros(file) : macros;
                rules.addAll(FilterRule.parse(PathRules.parent(path), file, macros));
            }
        }
        return rules;
    }

    private List<FilterRule> rulesIn(String folder) throws IOException {
        List<FilterRule> rules = byFolder.get(folder);
        if (rules == null) {
            String path = folder.isEmpty() ? FilterRule.FILE_NAME : folder + "/" + FilterRule.FILE_NAME;
            byte[] file = store.folder().read(path);
            byte[] top = file == null ? null : store.folder().read(FilterRule.FILE_NAME);
            rules = FilterRule.parse(folder, file, FilterRule.macros(top));
            byFolder.put(folder, rules);
        }
        return rules;
    }

    private List<FilterRule> onDisk() throws IOException {
        byFolder.clear();
        List<FilterRule> rules = new ArrayList<>(rulesIn(""));
        for (String path : attributeFiles(store.git().head())) {
            if (path.contains("/")) {
                rules.addAll(rulesIn(PathRules.parent(path)));
            }
        }
        return rules;
    }

    /** Outer files first, since inner ones outrank them. */
    private List<String> attributeFiles(@Nullable ObjectId commit) throws IOException {
        return store.git().files(commit).keySet().stream()
                .filter(path -> path.equals(FilterRule.FILE_NAME) || path.endsWith("/" + FilterRule.FILE_NAME))
                .sorted(Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()))
                .toList();
    }
}
