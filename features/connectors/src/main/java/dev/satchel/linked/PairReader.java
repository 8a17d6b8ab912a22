package dev.satchel.linked;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.satchel.agents.Agent;
import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
import dev.satchel.commit.IgnoreRules;
import dev.satchel.crypt.CryptKey;
import dev.satchel.files.FileStat;
import dev.satchel.files.Folder;
import dev.satchel.files.PathRules;
import dev.satchel.gate.NeverSynced;
import dev.satchel.gate.Rules;
import dev.satchel.linked.FilePairs.Pair;
import dev.satchel.memory.Layout;
import dev.satchel.store.Store;
import dev.satchel.text.Text;
import dev.satchel.toolkit.Code;
import dev.satchel.toolkit.HomePaths;
import dev.satchel.toolkit.McpDialect;
import dev.satchel.toolkit.Overrides;
import dev.satchel.toolkit.Portable;
import dev.satchel.toolkit.Preset;
import dev.satchel.toolkit.SettingsView;
import dev.satchel.toolkit.TextView;
import dev.satchel.toolkit.View;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Reads a linked file and its copy in the store, and chooses whether to compare them as settings or as text. */
final class PairReader {
    /** Claude Code's state file holds much besides the few keys that are synced. */
    private static final long LARGEST_STATE = 64L << 20;

    /** Parsed, each side takes many times its size. */
    private static final long LARGEST_SETTINGS = 2L << 20;

    private final Store store;
    private final Overrides overrides;
    private @Nullable Portable portable;

    PairReader(Store store, Overrides overrides) {
        this.store = store;
        this.overrides = overrides;
    }

    /** Empty for a file that is never synced. One that should be, and cannot, is a {@link SatchelException}. */
    Optional<PairContents> read(FolderPair folders, Pair pair, SyncedState.Entry entry) throws IOException {
        String name = pair.localName();
        Path file = folders.root().resolve(name);
        String path = folders.folder() + "/" + pair.storedName();
        Path real = realPlace(file);
        boolean isSettings = Preset.isSettings(name) && (folders.configuresAgents() || name.startsWith("."));
        boolean isState = name.equals(Preset.CLAUDE_STATE);
        if (NeverSynced.byName(path)
                || IgnoreRules.isLitter(PathRules.fileName(name))
                || real.startsWith(store.root().toRealPath())
                || (isState ? folders.link().companion() == null : NeverSynced.byName(withSlashes(real)))) {
            return Optional.empty();
        }
        long largest = isSettings ? LARGEST_SETTINGS : Layout.MAX_FILE_BYTES;
        requireAtMost(isState ? LARGEST_STATE : largest, pair.local(), file.toString(), path);
        requireAtMost(largest, pair.stored(), path, path);
        if (pair.local() == null && Files.exists(file, NOFOLLOW_LINKS)) {
            throw SatchelException.failed(
                    path + " is not carried: " + file
                            + " is a folder, a link, or a file whose name differs only in case.",
                    leaveOut(path));
        }
        byte[] local = pair.local() == null ? null : Folder.readSteady(real);
        byte[] stored = pair.stored() == null ? null : store.folder().readSteady(pair.stored());
        if (stored != null && CryptKey.isCiphertext(stored)) {
            throw SatchelException.failed(
                    path + " is encrypted, and this device lacks the key.", "`satchel key import FILE` adds it.");
        } else if (isSettings
                && local != null
                && entry.base() != null
                && Text.decode(local).content().isBlank()) {
            throw SatchelException.failed(
                    file + " is empty, and was left as it is.", "Write {} into it if that is meant, or delete it.");
        }
        View.Side here = new View.Side(file.toString(), local);
        View.Side there = new View.Side(path, stored);
        HomePaths home =
                folders.configuresAgents() ? HomePaths.of(store.environment().userHome()) : HomePaths.UNTRANSLATED;
        View view = isSettings
                ? new SettingsView(rules(folders, name, path, home), here, there)
                : new TextView(home, folders.configuresAgents() || liesWithAgents(folders, file), here, there);
        boolean executable = Files.isExecutable(store.root().resolve(path));
        return Optional.of(new PairContents(folders, pair, real, local, stored, view, executable, entry.undone()));
    }

    /** Refuses a file that could not be written, such as one that a package manager owns. */
    static void requireWritable(PairContents contents) {
        Path folder = nearestExisting(requireNonNull(contents.real().getParent()));
        if (!Files.isDirectory(folder)
                || !Files.isWritable(folder)
                || (contents.local() != null && !Files.isWritable(contents.real()))) {
            throw SatchelException.failed(contents.file() + " cannot be written.", leaveOut(contents.path()));
        }
    }

    static Path realPlace(Path file) throws IOException {
        Path existing = nearestExisting(file);
        return existing.toRealPath().resolve(existing.relativize(file));
    }

    /** A plain folder may be one that an agent reads, such as {@code ~/.claude/commands}, whatever the store calls it. */
    private boolean liesWithAgents(FolderPair folders, Path file) throws IOException {
        Path home = realPlace(store.environment().userHome());
        Path top =
                file.startsWith(home) ? home : requireNonNullElse(folders.root().getParent(), folders.root());
        return folders.link().kind() == Link.Kind.FOLDER && Code.isAgentsPlace(withSlashes(top.relativize(file)));
    }

    private SettingsView.Rules rules(FolderPair folders, String name, String path, HomePaths home) throws IOException {
        if (portable == null) {
            portable = new Portable(new Rules(store.home(), store).scanner());
        }
        Link link = folders.link();
        Agent agent = link.agent();
        Predicate<String> takes =
                agent == null || folders.scopes().isEmpty() ? key -> true : Preset.keys(name, folders.scopes());
        if (agent == null || link.source().isEmpty()) {
            return new SettingsView.Rules(
                    portable, home, takes, Json.asObject(overrides.keys().get(path)), null);
        }
        McpDialect from = Preset.of(link.source().get(), link.path()).mcp();
        McpDialect to = Preset.of(agent, link.path()).mcp();
        return new SettingsView.Rules(portable, home, takes, Map.of(), settings -> from.translate(settings, to));
    }

    private static void requireAtMost(long bytes, @Nullable FileStat side, String shown, String path) {
        if (side != null && side.size() > bytes) {
            throw SatchelException.failed(
                    shown + " is too large to be carried: the limit is " + (bytes >> 20) + " MB.", leaveOut(path));
        }
    }

    static String withSlashes(Path path) {
        return path.toString().replace(File.separatorChar, '/');
    }

    private static Path nearestExisting(Path path) {
        Path existing = path;
        while (!Files.exists(existing)) {
            existing = requireNonNull(existing.getParent());
        }
        return existing;
    }

    private static String leaveOut(String path) {
        return "If it need not travel, `satchel override --leave-out` with " + path + " ends this message.";
    }
}
